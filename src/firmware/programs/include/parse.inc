; Reading a command line.

; Returns AL in upper case.
upper:  cmp     al, 'a'
        jb      .done
        cmp     al, 'z'
        ja      .done
        sub     al, 'a' - 'A'
.done:  ret

; Returns ZF if AL parts two words.
is_delimiter:
        cmp     al, ','
        je      is_blank.done
        cmp     al, ';'
        je      is_blank.done
        cmp     al, '='
        je      is_blank.done

; Returns ZF if AL is a space or a tab.
is_blank:
        cmp     al, ' '
        je      .done
        cmp     al, TAB
.done:  ret

; Moves SI past delimiters. Returns the character there in AL, and ZF at the end.
skip_delimiters:
        lodsb
        call    is_delimiter
        je      skip_delimiters
        dec     si
        test    al, al
        ret

; Moves SI past spaces and tabs. Returns the character there in AL, and ZF at the end.
skip_blanks:
        lodsb
        call    is_blank
        je      skip_blanks
        dec     si
        test    al, al
        ret

; Reads a decimal number at SI into AX, and moves SI past it.
; Returns CF if there is none, or it is over 65535.
read_number:
        SAVE    bx, dx
        xor     ax, ax
        call    .digit
        jc      .done
.next:  inc     si
        mul     word [.ten]
        jc      .done
        add     ax, bx
        jc      .done
        call    .digit
        jnc     .next
        clc
.done:  RESTORE bx, dx
        ret
.digit: mov     bl, [si]
        sub     bl, '0'
        mov     bh, 0
        cmp     bl, 10
        cmc
        ret
.ten:   dw      10

; If the text at SI starts with the upper-case string at DI, in either case,
; returns ZF and SI past it. Returns DI past the string's zero.
match_text:
        SAVE    ax, bx
        mov     bx, si
.next:  mov     ah, [di]
        inc     di
        test    ah, ah
        jz      .done
        lodsb
        call    upper
        cmp     al, ah
        je      .next
        mov     si, bx
.skip:  inc     di
        cmp     byte [di - 1], 0
        jne     .skip
        test    di, di
.done:  RESTORE ax, bx
        ret

; match_text for the string after the call.
match_inline:
        SAVE    di, bp
        mov     bp, sp
        mov     di, [bp + 4]
        call    match_text
        mov     [bp + 4], di
        RESTORE di, bp
        ret

%macro MATCH 1
        WITH_TEXT match_inline, %1
%endmacro

; Copies the string at SI to DI. Returns SI past its zero and DI at the copy's.
copy_string:
        push    ax
.next:  lodsb
        stosb
        test    al, al
        jnz     .next
        dec     di
        pop     ax
        ret
