; Reads a record. Timer 2 measures from edge to edge, since the keyboard may need timer 1.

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
