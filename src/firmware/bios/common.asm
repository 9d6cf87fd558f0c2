; Routines that several services share, and the two services that only read the data area.

BELL_DIVISOR    equ     533h

data_area_segment:
        dw      BDA_SEGMENT
vector_segment:
        dw      0

; Closes what ENTER_SERVICE opened, and returns from the interrupt.
leave_service:
        mov     sp, bp
        RESTORE es, ds, di, si, dx, cx, bx, ax, bp
        iret

; The same, for a service that gives the status AH, and carry unless that is zero. The other
; flags are those of comparing the status with 1, as they are after IBM's.
leave_with_status:
        mov     CALLER_AH, ah
        or      word CALLER_FLAGS, FLAG_INTERRUPTS
        cmp     ah, 1
        cmc
        lahf
        mov     CALLER_FLAGS, ah
        jmp     leave_service

; INT 11h. Returns the equipment word in AX.
equipment_service:
        push    ds
        DATA_AREA ds
        mov     ax, [BDA_EQUIPMENT]
        pop     ds
        iret

; INT 12h. Returns the kilobytes below the video page in AX.
memory_service:
        push    ds
        DATA_AREA ds
        mov     ax, [BDA_MEMORY_KB]
        pop     ds
        iret

; Returns timer 1, which runs down freely at TIMER_HZ, in AX.
read_timer_1:
        mov     al, TIMER_SELECT_1 | TIMER_LATCH
        out     TIMER_CONTROL, al
        in      al, TIMER_1
        mov     ah, al
        in      al, TIMER_1
        xchg    al, ah
        ret

; Waits CX milliseconds. It counts instructions, since programs take over all three timers.
; Spoils CX.
delay_ms:
.LOOPS_A_MS equ 258
        jcxz    .done
.ms:    push    cx
        mov     cx, .LOOPS_A_MS
        loop    $
        pop     cx
        loop    .ms
.done:  ret

; Sounds BX cycles on the beeper, each half of them CX loops long. It leaves the timers alone.
; Spoils AL and BX.
buzz:   in      al, PPI_B
        push    ax
        and     al, ~(PB_TIMER_2_GATE | PB_SPEAKER_DATA | PB_BEEPER_OFF)
        shl     bx, 1
.half:  xor     al, PB_SPEAKER_DATA
        out     PPI_B, al
        push    cx
        loop    $
        pop     cx
        dec     bx
        jnz     .half
        pop     ax
        out     PPI_B, al
        ret

; Sounds the bell on timer 2. Spoils AX and CX.
ring_bell:
.MS     equ     500
        mov     al, TIMER_SELECT_2 | TIMER_BOTH_BYTES | TIMER_SQUARE
        out     TIMER_CONTROL, al
        mov     al, BELL_DIVISOR & 0FFh
        out     TIMER_2, al
        mov     al, BELL_DIVISOR >> 8
        out     TIMER_2, al
        in      al, PPI_B
        mov     ah, al
        or      al, PB_TIMER_2_GATE | PB_SPEAKER_DATA
        out     PPI_B, al
        mov     cx, .MS
        call    delay_ms
        mov     al, ah
        out     PPI_B, al
        ret

; Shows the text at CS:SI, up to its zero. Spoils AX, BX and SI.
show_text:
        mov     bx, 7
.next:  cs lodsb
        cmp     al, 0
        je      .done
        mov     ah, VIDEO_TELETYPE
        int     10h
        jmp     .next
.done:  ret

; Takes the byte AL into the CRC in DX (x^16 + x^12 + x^5 + 1, high bit first). Spoils AX.
update_crc:
        xor     al, dh
        mov     ah, al
        times 4 shr al, 1
        xor     al, ah                  ; what the x^12 term feeds back within the byte
        mov     dh, dl
        mov     dl, al
        mov     ah, 0
        times 4 shl ax, 1
        xor     dh, al
        shl     ax, 1
        xor     dx, ax
        ret
