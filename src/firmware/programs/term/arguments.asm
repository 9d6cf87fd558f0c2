; The command line.

DEFAULT_SPEED   equ     19200
SLOWEST         equ     300
FASTEST         equ     57600
UPPER_CASE      equ     ~20h

; Sets task, file_name, port_index, speed and checksum_only. Spoils all but the segments.
read_arguments:
        mov     si, psp.tail
        mov     bl, [psp.tail_length]
        and     bx, 7Fh
        mov     byte [si + bx], 0
.next:  call    skip_blanks
        jnz     .word
        ret
.word:  mov     bx, keywords
.try:   call    match_keyword
        je      .found
        mov     bx, di
        add     bx, 2
        cmp     byte [bx], 0
        jne     .try
        call    read_speed
        jmp     .next
.found: call    [di]
        jmp     .next

keywords:
        db      "/SEND", 0
        dw      choose_send
        db      "/RECEIVE", 0
        dw      choose_receive
        db      "/CHECKSUM", 0
        dw      choose_checksum
        db      "COM1", 0
        dw      choose_com1
        db      "COM2", 0
        dw      choose_com2
        db      "/?", 0
        dw      help
        db      0

; Moves SI to the next word. Returns ZF at the end of the line. Spoils AL.
skip_blanks:
        lodsb
        dec     al
        cmp     al, ' '
        jb      skip_blanks
        dec     si
        inc     al
        ret

; Compares the word at SI with the keyword at BX, in either case. Returns DI past the keyword,
; and on a match ZF and SI past the word. Spoils AX and DX.
match_keyword:
        mov     dx, si
        mov     di, bx
        xor     ah, ah                  ; gathers the differences
.letter:
        mov     al, [di]
        inc     di
        test    al, al
        jz      .ended
        cmp     byte [si], 0
        je      .short
        xor     al, [si]
        inc     si
        and     al, UPPER_CASE
.short: or      ah, al
        jmp     .letter
.ended: cmp     byte [si], ':'
        jne     .whole
        inc     si
.whole: cmp     byte [si], ' '
        ja      .differs
        test    ah, ah
        jz      .done
.differs:
        mov     si, dx
        test    si, si
.done:  ret

choose_send:
        mov     ax, send_file
        jmp     choose_transfer
choose_receive:
        mov     ax, receive_file
; Takes the task in AX and the file's name at SI. Advances SI; spoils AX.
choose_transfer:
        xchg    ax, [task]
        cmp     ax, terminal
        jne     misuse
        call    skip_blanks
        jz      misuse
        cmp     al, '/'
        je      misuse
        mov     [file_name], si
.letter:
        lodsb
        cmp     al, ' '
        ja      .letter
        mov     byte [si - 1], 0
        cmp     al, 1                   ; stays on the zero that ends the line
        sbb     si, 0
        ret

choose_checksum:
        mov     byte [checksum_only], 1
        ret

choose_com1:
        mov     byte [port_index], 0
        ret

choose_com2:
        mov     byte [port_index], 1
        ret

; Reads the decimal number at SI as the speed. Advances SI; spoils AX, BX and DX.
read_speed:
        xor     bx, bx
.digit: lodsb
        sub     al, '0'
        cmp     al, 9
        ja      misuse
        cbw
        xchg    ax, bx
        mov     dx, 10
        mul     dx
        jc      .range
        add     bx, ax
        jc      .range
        cmp     byte [si], ' '
        ja      .digit
        mov     [speed], bx
        sub     bx, SLOWEST
        cmp     bx, FASTEST - SLOWEST
        ja      .range
        ret
.range: QUIT    MISUSED, "The speed must be from 300 to 57600"

misuse: QUIT    MISUSED, "Invalid parameter; TERM /? lists the right ones"

help:   call    quit
        db      SUCCEEDED
        db      "Makes the PCjr a terminal, or moves one file by XMODEM.", CR, LF, CR, LF
        db      "TERM [COM1|COM2] [speed] [/SEND file | /RECEIVE file [/CHECKSUM]]", CR, LF, CR, LF
        db      "  speed      300 to 57600 bit/s; 19200 if none is given", CR, LF
        db      "  /CHECKSUM  asks the sender for checksums, not CRCs", CR, LF, CR, LF
        db      "Alt+X leaves the terminal. Esc stops a transfer.", CR, LF, 0
