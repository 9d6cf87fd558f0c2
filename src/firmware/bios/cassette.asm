; INT 15h: the cassette (Technical Reference 5-47).
;
; A 1 is a cycle of a millisecond and a 0 is one of half that, high bit first. A record is a
; leader of ones, a zero, the sync byte, blocks of 256 bytes each with its CRC, and a trailer.

TAPE_MOTOR_ON   equ     0
TAPE_MOTOR_OFF  equ     1
TAPE_READ       equ     2
TAPE_WRITE      equ     3

TAPE_BAD_CRC    equ     01h
TAPE_NO_SIGNAL  equ     02h
TAPE_NO_LEADER  equ     04h
TAPE_BAD_COMMAND equ    80h

ONE_COUNTS      equ     1184            ; of a timer, for a whole cycle
ZERO_COUNTS     equ     592
DIVIDING_COUNTS equ     (ONE_COUNTS + ZERO_COUNTS) / 2
LEADER_BITS     equ     256 * 8
LEADER_NEEDED   equ     LEADER_BITS / 4 ; in half cycles
TRAILER_BITS    equ     4 * 8
SYNC_BYTE       equ     16h
TAPE_BLOCK      equ     256
CRC_REMAINDER   equ     1D0Fh           ; after a block and its complemented CRC
MOTOR_START_MS  equ     500
EDGE_POLLS      equ     100             ; about two cycles of a 1
SEARCH_TRIES    equ     16000           ; of EDGE_POLLS each: some 20 seconds of silence
SYNC_TRIES      equ     7

; INT 15h. AH=0 starts the motor; 1 stops it; 2 reads CX bytes to ES:BX, and returns in DX how
; many came; 3 writes CX bytes from ES:BX. BX advances. Returns the status in AH, and carry on
; an error.
cassette_service:
        sti
        ENTER_SERVICE
        and     byte [BDA_BREAK], ~BREAK_PRESSED
        cmp     ah, TAPE_WRITE
        ja      .refuse
        mov     al, ah
        cbw
        shl     ax, 1
        xchg    si, ax
        call    [cs:.functions + si]
        jmp     leave_with_status
.refuse:
        mov     ah, TAPE_BAD_COMMAND
        jmp     leave_with_status
.functions:
        dw      start_tape, stop_tape, read_tape, write_tape

; Both return status 0 in AH. They spoil AL.
start_tape:
        in      al, PPI_B
        and     al, ~(PB_MOTOR_OFF | PB_BEEPER_OFF)
        jmp     stop_tape.set
stop_tape:
        in      al, PPI_B
        or      al, PB_MOTOR_OFF
.set:   out     PPI_B, al
        mov     ah, 0
        ret

; Starts the motor and waits for its speed. Spoils AX.
run_up_tape:
        call    start_tape
        push    cx
        mov     cx, MOTOR_START_MS
        call    delay_ms
        pop     cx
        ret

; Gives timer 2 the mode AL, running but not heard. Spoils AL.
take_timer_2:
        or      al, TIMER_SELECT_2 | TIMER_BOTH_BYTES
        out     TIMER_CONTROL, al
        in      al, PPI_B
        and     al, ~PB_SPEAKER_DATA
        or      al, PB_TIMER_2_GATE
        out     PPI_B, al
        ret

; Shuts out what would upset the timing. Spoils AL.
begin_record:
        cli
        mov     al, 0
        out     NMI_PORT, al
        ret

; Stops the tape and lets interrupts in again. Keeps AH.
end_record:
        push    ax
        call    stop_tape
        call    resume_keyboard
        sti
        pop     ax
        ret

; ---- Writing. Timer 2 makes the wave, and gets the next period while this one is on its way.

; Writes CX bytes from ES:BX.
write_tape:
        mov     al, TIMER_SQUARE
        call    take_timer_2
        mov     ax, ONE_COUNTS
        call    set_period
        call    run_up_tape
        call    begin_record
        mov     di, LEADER_BITS
        call    write_ones
        clc
        call    write_bit
        mov     al, SYNC_BYTE
        call    write_tape_byte
.block: mov     dx, 0FFFFh
        mov     si, TAPE_BLOCK
.byte:  mov     al, [es:bx]
        call    write_tape_byte
        call    update_crc
        jcxz    .padding                ; the block is filled with the byte after the last
        inc     bx
        dec     cx
.padding:
        dec     si
        jnz     .byte
        not     dx
        mov     al, dh
        call    write_tape_byte
        mov     al, dl
        call    write_tape_byte
        test    cx, cx
        jnz     .block
        mov     di, TRAILER_BITS
        call    write_ones
        mov     al, TIMER_ONE_SHOT
        call    take_timer_2
        mov     ax, 1
        call    set_period
        mov     CALLER_BX, bx
        mov     CALLER_CX, cx
        mov     CALLER_DX, cx
        mov     ah, 0
        jmp     end_record

; Writes DI ones. Spoils AX and DI.
write_ones:
        stc
        call    write_bit
        dec     di
        jnz     write_ones
        ret

; Writes AL. Spoils DI.
write_tape_byte:
        push    ax
        mov     di, 8
.bit:   shl     al, 1
        push    ax
        call    write_bit
        pop     ax
        dec     di
        jnz     .bit
        pop     ax
        ret

; Writes the carry. A new count takes effect at the next half cycle, so it is loaded in the low
; half, which is a cycle's last. Spoils AX.
write_bit:
        mov     ax, ONE_COUNTS
        jc      .chosen
        mov     ax, ZERO_COUNTS
.chosen:
        push    ax
.low:   in      al, PPI_C
        test    al, PC_TIMER_2
        jz      .low
.high:  in      al, PPI_C
        test    al, PC_TIMER_2
        jnz     .high
        pop     ax

; Loads timer 2 with AX. Spoils AL.
set_period:
        out     TIMER_2, al
        mov     al, ah
        out     TIMER_2, al
        ret

; ---- Reading. Timer 2 measures from edge to edge, since the keyboard may need timer 1.

; Reads CX bytes to ES:BX.
read_tape:
        mov     al, TIMER_RATE
        call    take_timer_2
        xor     ax, ax
        call    set_period
        call    run_up_tape
        mov     word CALLER_DX, 0
        call    find_record
        mov     ah, TAPE_NO_LEADER
        jc      .end
        mov     cx, CALLER_CX
.block: mov     word [BDA_TAPE_CRC], 0FFFFh
        mov     si, TAPE_BLOCK
.byte:  call    read_tape_byte
        jc      .no_signal
        jcxz    .skip
        mov     [es:bx], al
        inc     bx
        inc     word CALLER_DX
        dec     cx
.skip:  dec     si
        jnz     .byte
        call    read_tape_byte
        call    read_tape_byte
        jc      .no_signal
        mov     ah, TAPE_BAD_CRC
        cmp     word [BDA_TAPE_CRC], CRC_REMAINDER
        jne     .end
        test    cx, cx
        jnz     .block
        call    read_tape_byte          ; leaves the tape in the trailer
        mov     ah, 0
        jmp     .end
.no_signal:
        mov     ah, TAPE_NO_SIGNAL
.end:   mov     CALLER_BX, bx
        push    ax
        mov     al, TIMER_SQUARE
        call    take_timer_2
        mov     ax, BELL_DIVISOR
        call    set_period
        pop     ax
        jmp     end_record

; Runs the tape to just past a sync byte, with interrupts shut out from there on. Returns carry
; if there is none, or on Break. Spoils AX, CX, DX, SI and DI.
find_record:
        mov     si, SYNC_TRIES
.search:
        sti
        mov     al, NMI_ENABLE
        out     NMI_PORT, al
        mov     di, SEARCH_TRIES
.leader:
        mov     cx, LEADER_NEEDED
.half:  test    byte [BDA_BREAK], BREAK_PRESSED
        jnz     .none
        call    time_half_cycle
        jc      .silence
        cli                             ; a tick in a leader would pass for a gap
        cmp     ax, DIVIDING_COUNTS / 2
        jb      .noise
        loop    .half
.ones:  test    byte [BDA_BREAK], BREAK_PRESSED
        jnz     .none
        call    time_half_cycle
        jc      .retry
        cmp     ax, DIVIDING_COUNTS / 2
        jae     .ones
        call    begin_record
        call    time_half_cycle         ; the other half of the zero
        call    read_tape_byte
        jc      .retry
        cmp     al, SYNC_BYTE
        je      .done
.retry: dec     si
        jnz     .search
        jmp     .none
.silence:
        dec     di
        jz      .none
.noise: sti
        jmp     .leader
.none:  stc
.done:  ret

; Returns a byte in AL, and takes it into the CRC; or carry. Spoils AH, DX and DI.
read_tape_byte:
        mov     dl, 1                   ; falls out after eight bits
.bit:   call    time_half_cycle
        jc      .done
        xchg    di, ax
        call    time_half_cycle
        jc      .done
        add     di, ax
        mov     ax, DIVIDING_COUNTS
        cmp     ax, di
        rcl     dl, 1
        jnc     .bit
        mov     al, dl
        push    ax
        mov     dx, [BDA_TAPE_CRC]
        call    update_crc
        mov     [BDA_TAPE_CRC], dx
        pop     ax
        clc
.done:  ret

; Waits for the signal's next edge. Returns in AX the counts since the last, or carry.
time_half_cycle:
        push    cx
        mov     cx, EDGE_POLLS
        mov     ah, [BDA_TAPE_LEVEL]
.poll:  in      al, PPI_C
        and     al, PC_CASSETTE_DATA
        cmp     al, ah
        loope   .poll
        stc
        je      .done
        mov     [BDA_TAPE_LEVEL], al
        mov     al, TIMER_SELECT_2 | TIMER_LATCH
        out     TIMER_CONTROL, al
        in      al, TIMER_2
        mov     ah, al
        in      al, TIMER_2
        xchg    al, ah
        mov     cx, ax
        xchg    ax, [BDA_TAPE_EDGE_TIME]
        sub     ax, cx
        clc
.done:  pop     cx
        ret
