; Writes a record. Timer 2 makes the wave, and gets each period while the last is on its way.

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
