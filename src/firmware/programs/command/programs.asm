; Finding and starting programs, batch files and cartridges' commands.

KIND_BATCH              equ 2
EXTENSION_BYTES         equ 5           ; a dot, three letters and a zero
TAIL_MOST               equ 126

CARTRIDGE_FIRST         equ 0D000h
CARTRIDGE_LIMIT         equ 0F000h
CARTRIDGE_STEP          equ 2048 / 16
CARTRIDGE_SIGNATURE     equ 0AA55h
CARTRIDGE_LENGTH        equ 2           ; in units of 512 bytes
CARTRIDGE_COMMANDS      equ 6           ; each a length, a name and a jump
CARTRIDGE_JUMP_BYTES    equ 3

extensions:
        db      ".COM", 0, ".EXE", 0, ".BAT", 0
.end:

; If SI is at .COM, .EXE or .BAT, returns 0, 1 or 2 in AL; else CF.
program_kind:
        SAVE    si, di
        mov     di, extensions
        mov     al, 0
.next:  call    match_text
        je      .done
        inc     al
        cmp     di, extensions.end
        jb      .next
        stc
.done:  RESTORE si, di
        ret

; Runs the program that the line at SI names. Returns CF if there is none. Spoils all.
run_external:
        mov     di, source_path
        call    next_path
        call    find_cartridge_command
        jnc     .cartridge
        push    si
        call    find_program
        pop     si
        jc      .done
        push    si
        mov     si, target_path
        mov     di, match_path
        call    full_path
        mov     dx, di
        call    extension_part
        mov     si, di
        call    program_kind
        pop     si
        cmp     al, KIND_BATCH
        je      run_batch
        push    si
        mov     si, dx
        mov     di, launch_path
        call    copy_name_home
        pop     si
        mov     ax, F_EXEC
        mov     bx, di
        mov     dx, [home]
        jmp     .launch
.cartridge:
        SAVE    si, dx
        mov     si, source_path
        mov     di, launch_path
        call    copy_name_home
        RESTORE si, dx
        mov     ax, F_EXEC_CARTRIDGE
.launch:
        call    run_program
        clc
.done:  ret

; Copies the path at SI to DI in the resident part. Spoils CX and SI.
copy_name_home:
        call    string_length
        cmp     cx, NAME_MOST
        ja      next_word_before.too_long
        SAVE    di, es
        mov     es, [home]
        call    copy_string
        RESTORE di, es
        ret

; Looks for the command in source_path, here and along PATH.
; Returns it in target_path, or CF. Spoils all.
find_program:
        mov     dx, source_path
        call    is_pattern
        je      .none
        call    name_part
        cmp     byte [di], 0
        je      .none
        push    di
        mov     di, target_path
        call    try_program
        pop     di
        jnc     .done
        cmp     di, source_path
        jne     .none
        mov     si, path_name
        call    get_named_variable
        jc      .done
.entry: call    skip_delimiters
        jz      .none
        mov     di, target_path
        mov     dx, di
        mov     cx, NAME_MOST
.letter:
        movsb
        mov     al, [si]
        cmp     al, ';'
        je      .folder
        test    al, al
        loopnz  .letter
.folder:
        mov     byte [di], 0
        call    end_with_slash
        push    si
        call    try_program
        pop     si
        jc      .entry
.done:  ret
.none:  stc
        ret

; Puts source_path at DI in target_path, and tries each extension that it may have.
; Returns CF if there is no such file. Spoils AX, CX, DX, SI and DI.
try_program:
        mov     si, source_path
        call    copy_string
        mov     dx, target_path
        call    extension_part
        jne     .guess
        mov     si, di
        call    program_kind
        jnc     .exists
        ret
.guess: mov     si, extensions
.next:  push    di
        call    copy_string
        pop     di
        call    .exists
        jnc     .done
        cmp     si, extensions.end
        jb      .next
        stc
.done:  ret
.exists:
        DOS     F_GET_ATTRIBUTES
        jc      .done
        and     cl, FILE_FOLDER
        neg     cl
        ret

; Looks in the cartridges for the command at DI, of CX letters.
; Returns its entry point in DX:BX, or CF. Spoils AX and BP.
find_cartridge_command:
        push    es
        mov     dx, CARTRIDGE_FIRST
.rom:   mov     es, dx
        cmp     word [es:0], CARTRIDGE_SIGNATURE
        jne     .next_rom
        mov     ah, [es:CARTRIDGE_LENGTH]
        mov     al, 0
        dec     ax
        shl     ax, 1
        xchg    bp, ax
        mov     bx, CARTRIDGE_COMMANDS
.entry: mov     al, [es:bx]
        cbw
        test    al, al
        jle     .next_rom
        inc     bx
        SAVE    cx, si, di
        mov     si, di
        mov     di, bx
        add     bx, ax
        cmp     ax, cx
        jne     .compared
.letter:
        lodsb
        call    upper
        scasb
        loope   .letter
.compared:
        RESTORE cx, si, di
        je      .done
        add     bx, CARTRIDGE_JUMP_BYTES
        cmp     bx, bp
        jae     .next_rom
        test    bx, bx
        jns     .entry
.next_rom:
        add     dx, CARTRIDGE_STEP
        cmp     dx, CARTRIDGE_LIMIT
        jb      .rom
        stc
.done:  pop     es
        ret

; Runs DOS function AX on DX:BX, with the arguments at SI. Spoils all.
run_program:
        call    string_length
        cmp     cx, TAIL_MOST
        ja      fail_too_long
        call    flush
        mov     es, [home]
        mov     [es:launch_function], ax
        mov     [es:launch_target], bx
        mov     [es:launch_target + 2], dx
        mov     di, psp.tail_length
        mov     al, cl
        stosb
        push    si
        rep movsb
        pop     si
        mov     al, CR
        stosb
        mov     di, psp.fcb1
        DOS     F_PARSE_NAME << 8 | PARSE_SKIP_SEPARATORS
.rest:  mov     al, [si]
        test    al, al
        jz      .second
        cmp     al, '/'
        je      .second
        inc     si
        call    is_delimiter
        jne     .rest
.second:
        mov     di, psp.fcb2
        DOS     F_PARSE_NAME << 8 | PARSE_SKIP_SEPARATORS
        push    cs
        pop     es
        mov     si, comspec_name
        call    get_named_variable
        jc      .go
        mov     di, comspec
        call    copy_name_home
.go:    push    word [home]
        mov     ax, launch
        push    ax
        retf

; The rest of run_program, once the body is back.
launched:
        call    output_reset
        mov     ds, [home]
        mov     si, launch_path
        mov     di, source_path
        mov     dx, di
        call    copy_string
        mov     ax, [launch_error]
        mov     bx, [launch_exit_code]
        push    cs
        pop     ds
        test    ax, ax
        jnz     fail_error
        mov     [errorlevel], bl
        cmp     bh, ENDED_BY_BREAK
        je      interrupted
        cmp     bh, ENDED_BY_ERROR
        je      interrupted
        ret
