; Resident: running a program. Here DS is the PSP's segment.

RESIDENT_STACK_BYTES    equ 320

body_segment:           dw 0
body_sp:                dw 0
body_away:              db 0            ; the body is not running, and may not be in memory

launch_function:        dw F_EXEC
launch_target:          dw 0, 0         ; a path, or a cartridge's entry point
launch_block:           dw 0            ; a copy of our environment
.tail:                  dw psp.tail_length, 0
.fcb1:                  dw psp.fcb1, 0
.fcb2:                  dw psp.fcb2, 0
launch_error:           dw 0
launch_exit_code:       dw 0
launch_path:            times NAME_MOST + 1 db 0

                        times RESIDENT_STACK_BYTES db 0
resident_stack:

; Leaves the body's stack for the resident one. Spoils BP.
leave_body:
        pop     bp
        mov     [cs:body_sp], sp
        mov     byte [cs:body_away], 1
        jmp     own_stack.switch

; Sets every segment register to the PSP, and empties the stack. Spoils BP.
own_stack:
        pop     bp
.switch:
        push    cs
        cli
        pop     ss
        mov     sp, resident_stack
        sti
        cld
        SAVE    cs, cs
        RESTORE ds, es
        jmp     bp

; The body jumps here to run what the launch_ fields describe, and resumes at `launched`.
launch: call    leave_body
        call    swap_out
        mov     bx, launch_block
        lds     dx, [launch_target]
        mov     ax, [cs:launch_function]
        int     21h
        jc      .ended
        DOS     F_GET_EXIT_CODE
        mov     [cs:launch_exit_code], ax
        xor     ax, ax
.ended: mov     [cs:launch_error], ax
.return:
        call    own_stack
        call    swap_in
        mov     bx, launched

; Jumps to BX in the body, on its own stack.
enter_body:
        mov     ax, [body_segment]
        mov     byte [body_away], 0
        cli
        mov     ss, ax
        mov     sp, [body_sp]
        sti
        mov     ds, ax
        mov     es, ax
        SAVE    ax, bx
        retf

; Stops for good: resident programs have left no room, or the memory blocks are damaged.
halt:   mov     si, .text
        call    resident_print
.stop:  hlt
        jmp     .stop
.text:  db      `\r\nNo memory for COMMAND.COM. Press Ctrl+Alt+Del.`, 0

; Writes the string at CS:SI. Returns SI past its zero; spoils AX and DL.
resident_print:
        cs lodsb
        test    al, al
        jz      .done
        call    resident_put
        jmp     resident_print
.done:  ret

; Writes AL. Spoils AX and DL.
resident_put:
        mov     dl, al
        DOS     F_WRITE_DIRECT
        ret
