; Resident: the body makes way for a program, and comes back.
;
; A copy of its code waits at the top of free memory. If the program wrote over
; that, the code is read from COMSPEC again.

PLENTY_PARAGRAPHS       equ 96 * 64     ; with this much free, the body stays
STACK_GAP_PARAGRAPHS    equ 32          ; a COM program's stack may be at the very top

state_segment:          dw 0            ; the body's stack and state while it is out
copy_segment:           dw 0
code_sum:               dw 0, 0
code_in_doubt:          db 1
comspec:                times NAME_MOST + 1 db 0

; Returns the size of the largest free block in BX. Spoils AX.
largest_block:
        mov     bx, -1
        DOS     F_ALLOCATE
        ret

; Frees the body if memory is short. Spoils all but DS and ES.
swap_out:
        call    largest_block
        cmp     bx, PLENTY_PARAGRAPHS
        jae     .done
        push    es
        sub     bx, CODE_PARAGRAPHS + STACK_GAP_PARAGRAPHS
        jb      .free
        mov     dx, bx
        call    largest_block
        DOS     F_ALLOCATE
        mov     es, ax
        add     dx, ax
        mov     [copy_segment], dx
        DOS     F_FREE
        mov     ax, [body_segment]
        call    copy_code
.free:  mov     es, [body_segment]
        DOS     F_FREE
        mov     si, [body_sp]
        mov     bx, BODY_BYTES + 15
        sub     bx, si
        mov     cl, 4
        shr     bx, cl
        ; The new block ends within the old one's code, so the state is still whole.
        DOS     F_ALLOCATE
        mov     [state_segment], ax
        mov     byte [code_in_doubt], 1
        xchg    dx, ax
        mov     ax, [body_segment]
        xor     di, di
        call    copy_state
        pop     es
.done:  ret

; Brings the body back if it is out. Spoils all but DS.
swap_in:
        xor     cx, cx
        xchg    cx, [state_segment]
        jcxz    .check
        mov     es, cx
        DOS     F_FREE
        ; Taking the whole block first keeps the header of the rest out of the state and the copy.
        call    largest_block
        cmp     bx, BODY_PARAGRAPHS
        jb      halt
        DOS     F_ALLOCATE
        jc      halt
        ; The state may lie anywhere in the block, so it goes by way of the bottom.
        xchg    dx, ax
        mov     ax, es
        xor     si, si
        xor     di, di
        call    copy_state
        mov     ax, dx
        xor     si, si
        mov     di, [body_sp]
        call    copy_state
        call    take_code
        mov     es, dx
        mov     bx, BODY_PARAGRAPHS
        DOS     F_RESIZE
.check: cmp     byte [code_in_doubt], 0
        je      .done
        call    .verify
        je      .sound
.read:  call    read_code
        call    .verify
        je      .sound
        call    ask_for_shell
        jmp     .read
.sound: mov     byte [code_in_doubt], 0
.done:  ret
.verify:
        mov     ax, [body_segment]
        call    sum_code
        sub     dx, [code_sum]
        sub     di, [code_sum + 2]
        or      dx, di
        ret

; Makes segment DX the body, and copies the code there. Spoils AX, CX, SI and DI.
take_code:
        mov     [body_segment], dx
        mov     ax, [copy_segment]

; Copies the code from segment AX to segment DX. Spoils CX, SI and DI.
copy_code:
        xor     si, si
        xor     di, di
        mov     cx, CODE_BYTES
        jmp     copy_far

; Copies the used stack and the state from AX:SI to DX:DI. Spoils CX, SI and DI.
copy_state:
        mov     cx, BODY_BYTES
        sub     cx, [body_sp]

; Copies CX bytes, an even number, from AX:SI to DX:DI. Spoils CX, SI and DI.
copy_far:
        SAVE    ds, es
        mov     ds, ax
        mov     es, dx
        shr     cx, 1
        rep movsw
        RESTORE ds, es
        ret

; Returns in DX and DI Fletcher's two sums of the code in segment AX. Spoils AX, CX and SI.
sum_code:
        push    ds
        mov     ds, ax
        xor     si, si
        xor     dx, dx
        xor     di, di
        mov     cx, CODE_BYTES / 8
.next:
%rep 4
        lodsw
        add     dx, ax
        add     di, dx
%endrep
        loop    .next
        pop     ds
        ret

; Tries to read the body's code from COMSPEC. Spoils AX, BX, CX and DX.
read_code:
        mov     dx, comspec
        DOS     F_OPEN_READ
        jc      .done
        xchg    bx, ax
        xor     cx, cx
        mov     dx, CODE_IN_FILE
        DOS     F_SEEK
        push    ds
        mov     ds, [body_segment]
        xor     dx, dx
        mov     cx, CODE_BYTES
        DOS     F_READ
        pop     ds
        DOS     F_CLOSE
.done:  ret

; Asks for the diskette that holds the shell. Spoils AX, BX, DX, SI, DI and ES.
ask_for_shell:
        call    use_console
        push    ax
        mov     si, .insert
        call    resident_print
        mov     si, comspec
        call    resident_print
        mov     si, .press
        call    resident_print
        DOS     F_FLUSH_AND_READ_DIRECT
        pop     word [es:di]
        ret
.insert:
        db      `\r\nInsert the diskette with `, 0
.press: db      `\r\nand press any key.\r\n`, 0
