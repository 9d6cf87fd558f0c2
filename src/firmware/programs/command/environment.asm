; The environment: SET, PATH, and variables for the rest of the shell.
; Programs change it in place, so nothing about it is remembered.

ENVIRONMENT_END_BYTES   equ 4           ; the closing zeros, and a count of no more strings

VARIABLE value_buffer, LINE_BYTES

; Returns the environment's segment in ES.
environment_segment:
        mov     es, [home]
        mov     es, [es:psp.environment]
        ret

; Copies the inherited variables to the block in AX, which takes their place. Spoils all but BP.
adopt_environment:
        mov     ds, [home]
        mov     es, ax
        xchg    ax, [psp.environment]
        xor     di, di
        test    ax, ax
        jz      .close
        mov     bx, ds
        mov     ds, ax
        xor     si, si
.variable:
        cmp     byte [si], 0
        je      .copied
        call    copy_string
        inc     di
        jmp     .variable
.copied:
        dec     ax
        mov     ds, ax
        cmp     [mcb.owner], bx
        jne     .close
        push    es
        inc     ax
        mov     es, ax
        DOS     F_FREE
        pop     es
.close: push    cs
        pop     ds

; Ends the variables at ES:DI, and sets ES back. Spoils AX and DI.
close_environment:
        xor     ax, ax
        stosw
        stosw
        push    cs
        pop     es
        ret

; Looks for the variable whose name is the CX letters at SI. Returns ES as the environment,
; the entry in BX and its value in DI; or CF, with both at the end. Spoils AL.
find_variable:
        call    environment_segment
        xor     di, di
.entry: mov     bx, di
        cmp     byte [es:di], 1
        jc      .done
        SAVE    cx, si
.letter:
        lodsb
        call    upper
        mov     ah, al
        mov     al, [es:di]
        call    upper
        inc     di
        cmp     al, ah
        loope   .letter
        RESTORE cx, si
        jne     .skip
        mov     al, '='
        scasb
        je      .done
.skip:  mov     di, bx
        call    skip_variable
        jmp     .entry
.done:  ret

; Moves DI past the string at ES:DI. Spoils AL.
skip_variable:
        push    cx
        mov     al, 0
        mov     cx, -1
        repne scasb
        pop     cx
        ret

; get_variable for the name that is the string at SI.
get_named_variable:
        call    string_length

; Returns at SI a copy of the variable whose name is the CX letters at SI; or an empty
; string and CF. Spoils AX and CX.
get_variable:
        SAVE    bx, di, es
        call    find_variable
        pushf
        mov     si, value_buffer
        mov     cx, LINE_BYTES - 1
.copy:  mov     al, [es:di]
        inc     di
        mov     [si], al
        inc     si
        test    al, al
        loopnz  .copy
        mov     byte [si], 0
        mov     si, value_buffer
        popf
        RESTORE bx, di, es
        ret

; Copies the line at SI to line_buffer, with each %NAME% that is set replaced. Any other %
; stays, for FOR. Returns the copy in SI; spoils AX, BX, CX and DI.
expand_typed_line:
        mov     di, line_buffer
.next:  lodsb
        cmp     al, '%'
        jne     .store
        call    measure_name
        jc      .percent
        push    si
        call    get_variable
        jc      .unset
        call    append_to_line
        pop     si
        mov     si, bx
        jmp     .next
.unset: pop     si
.percent:
        mov     al, '%'
.store: call    store_in_line
        test    al, al
        jnz     .next
        mov     si, line_buffer
        ret

; Returns in CX the length of the name at SI that a % ends, and BX past that %; or CF.
measure_name:
        mov     bx, si
.next:  cmp     byte [bx], 1
        jc      .done
        inc     bx
        cmp     byte [bx - 1], '%'
        jne     .next
        lea     cx, [bx - 1]
        sub     cx, si
        cmp     cx, 1
.done:  ret

; Carries out the NAME=value at SI; with no value, removes the name. Spoils all but BP.
set_variable:
        mov     di, si
.name:  mov     al, [di]
        test    al, al
        jz      fail_syntax
        call    upper
        stosb
        cmp     al, '='
        jne     .name
        xor     dx, dx                  ; the bytes to add
        cmp     byte [di], 0
        je      .measured
        call    string_length
        mov     dx, cx
        inc     dx
.measured:
        lea     cx, [di - 1]
        sub     cx, si
        jz      fail_syntax
        push    si
        call    find_variable
        mov     si, bx                  ; what follows the old entry
        jc      .find_end
        call    skip_variable
        mov     si, di
.find_end:
        cmp     byte [es:di], 0
        je      .at_end
        call    skip_variable
        jmp     .find_end
.at_end:
        sub     di, si
        push    di
        add     di, bx
        add     di, dx
        add     di, ENVIRONMENT_END_BYTES - 1
        mov     cl, 4
        shr     di, cl
        mov     ax, es
        dec     ax
        mov     ds, ax
        cmp     di, [mcb.paragraphs]
        pop     cx
        jae     .full
        push    es
        pop     ds
        mov     di, bx
        rep movsb
        push    cs
        pop     ds
        pop     si
        mov     cx, dx
        rep movsb
        jmp     close_environment
.full:  SAVE    cs, cs
        RESTORE ds, es
        FAIL    "Out of environment space"

; Sets the variable whose name is at DX to the text at SI. Spoils all but BP.
set_named_variable:
        push    si
        mov     si, dx
        mov     di, line_buffer
        call    copy_string
        mov     al, '='
        stosb
        pop     si
        call    copy_string
        mov     si, line_buffer
        jmp     set_variable

; SET [name[=[value]]]
command_set:
        call    skip_blanks
        jz      .list
        mov     di, si
        call    string_length
        mov     al, '='
        repne scasb
        je      set_variable
        mov     di, source_path
        call    next_word
        mov     si, dx
        call    print_variable
        jnc     .done
        FAIL    "No such variable"
.list:  push    es
        call    environment_segment
        xor     bx, bx
.entry: cmp     byte [es:bx], 0
        je      .listed
        call    print_entry
        jmp     .entry
.listed:
        pop     es
.done:  ret

; Writes the variable whose name is at SI, or returns CF. Spoils AX, BX, CX and DI.
print_variable:
        push    es
        call    string_length
        call    find_variable
        jc      .done
        call    print_entry
        clc
.done:  pop     es
        ret

; Writes the string at ES:BX as a line, and moves BX past it. Spoils AL.
print_entry:
        mov     al, [es:bx]
        inc     bx
        test    al, al
        jz      newline
        call    put
        jmp     print_entry

; PATH [folder;...]
command_path:
        call    skip_equals
        jz      .show
        mov     di, si
        push    si
.letter:
        lodsb
        call    is_blank
        je      .letter
        call    upper
        stosb
        test    al, al
        jnz     .letter
        pop     si
        cmp     word [si], ';'
        jne     .set
        inc     si
.set:   mov     dx, path_name
        jmp     set_named_variable
.show:  mov     si, path_name
        call    print_variable
        jnc     .done
        SAY     `No Path\n`
.done:  ret

path_name:
        db      "PATH", 0

; Moves SI past blanks and one = among them. Returns ZF at the end. Spoils AL.
skip_equals:
        call    skip_blanks
        cmp     al, '='
        jne     skip_blanks
        inc     si
        jmp     skip_blanks
