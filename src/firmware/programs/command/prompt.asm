; The prompt.

; PROMPT [text]
command_prompt:
        call    skip_equals
        mov     dx, prompt_name
        jmp     set_named_variable

prompt_name:
        db      "PROMPT", 0

; Writes the prompt. Spoils all but BP.
print_prompt:
        mov     si, prompt_name
        call    get_named_variable
        jnc     .next
        mov     si, .usual
.next:  lodsb
        cmp     al, '$'
        je      .code
        test    al, al
        jz      .done
.put:   call    put
        jmp     .next
.code:  lodsb
        test    al, al
        jz      .done
        call    upper
        mov     di, .characters
        mov     cx, (.routines - .characters) / 2
.character:
        scasb
        mov     ah, [di]
        lea     di, [di + 1]
        loopne  .character
        xchg    al, ah
        je      .put
        xchg    al, ah
        mov     cl, (.routines_end - .routines) / 3
.routine:
        scasb
        mov     bx, [di]
        lea     di, [di + 2]
        loopne  .routine
        jne     .next
        push    si
        call    bx
        pop     si
        jmp     .next
.done:  ret
.usual: db      "$P$G", 0
.characters:
        db      "$$", "G>", "L<", "B|", "Q=", "S ", "E", ESCAPE
.routines:
%macro PROMPT_CODE 2
        db      %1
        dw      %2
%endmacro
        PROMPT_CODE 'P', .folder
        PROMPT_CODE 'N', .drive
        PROMPT_CODE 'D', print_date
        PROMPT_CODE 'T', print_time
        PROMPT_CODE 'V', print_version_name
        PROMPT_CODE '_', newline
        PROMPT_CODE 'H', .erase
.routines_end:
.drive: DOS     F_GET_DRIVE
        add     al, 'A'
        jmp     put
.erase: SAY     BACKSPACE, ' ', BACKSPACE
        ret
.folder:
        ; If asking for the folder was aborted, the prompt must not ask again at once.
        xor     byte [asking_folder], 1
        jz      .drive
        mov     si, empty_string
        call    print_full_path
        mov     byte [asking_folder], 0
        ret

STATE   asking_folder, 1

empty_string:
        db      0

; Writes the path at SI in full. Spoils SI and DI.
print_full_path:
        mov     di, target_path
        call    full_path
        mov     si, di
        jmp     print
