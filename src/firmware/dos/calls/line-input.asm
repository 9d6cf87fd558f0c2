; The line editor behind call 0Ah and a handle's reading of a device.
;
; The buffer's old contents are a template that the function keys copy from. While editing, ES:BP
; is the buffer, DI the new line's length, and BX the place in the template.

struc line_buffer
.room:          resb 1                  ; the carriage return included
.length:        resb 1
.text:
endstruc

COOKED_ROOM     equ 128

VARIABLE line_in, 2                     ; the files that the editor reads and echoes to
VARIABLE line_out, 2
VARIABLE line, 255
VARIABLE template_length, 1
VARIABLE inserting, 1
VARIABLE last_line_key, 1
VARIABLE cooked, line_buffer.text + COOKED_ROOM + 1
VARIABLE cooked_next, 2
VARIABLE cooked_left, 2

; Reads up to CX bytes of an edited line from a device to ES:DX. Returns the count in AX.
read_cooked:
        xor     ax, ax
        jcxz    .done
        cmp     [cooked_left], ax
        jne     .give
        SAVE    cx, dx, si, es
        mov     [line_in], si
        mov     [line_out], si
        COPY    es, ds
        mov     bp, cooked
        mov     byte [bp + line_buffer.room], COOKED_ROOM
        call    edit_line
        mov     al, LF
        call    echo
        mov     [cooked + line_buffer.text + di + 1], al
        RESTORE cx, dx, si, es
        mov     word [cooked_next], cooked + line_buffer.text
        xor     ax, ax
        cmp     byte [cooked + line_buffer.text], CTRL_Z
        je      .done
        add     di, 2
        mov     [cooked_left], di
.give:  cmp     cx, [cooked_left]
        jbe     .copy
        mov     cx, [cooked_left]
.copy:  sub     [cooked_left], cx
        mov     ax, cx
        mov     di, dx
        xchg    si, [cooked_next]
        rep movsb
        xchg    si, [cooked_next]
.done:  ret

; 0Ah: reads a line into the buffer at DS:DX.
read_line:
        mov     bx, STDIN
        call    standard_file
        mov     [line_in], si
        mov     bx, STDOUT
        call    standard_file
        mov     [line_out], si
        mov     bp, dx
        cmp     byte [es:bp + line_buffer.room], 0
        jne     edit_line
        ret

; Edits a line into the buffer at ES:BP. Returns its length in DI. Spoils SI.
edit_line:
        mov     al, [es:bp + line_buffer.length]
        mov     ah, 0
        mov     di, ax
        cmp     al, [es:bp + line_buffer.room]
        jae     .no_template
        cmp     byte [es:bp + line_buffer.text + di], CR
        je      .template
.no_template:
        mov     al, 0
.template:
        mov     [template_length], al
        call    start_over
.key:   call    next_key
        jc      .end_of_input
        mov     ah, al
        xchg    ah, [last_line_key]
        cmp     ax, CR << 8 | LF        ; a line may end in CR, LF or both
        je      .key
        cmp     al, CR
        je      .enter
        cmp     al, LF
        je      .enter
        mov     si, plain_keys
        test    al, al
        jnz     .look_up
        call    next_key
        mov     si, function_keys
.look_up:
        call    look_up
        call    si
        jmp     .key
.end_of_input:
        test    di, di
        jnz     .enter
        call    store_key
.enter: mov     al, CR
        call    echo
        mov     [line + di], al
        mov     cx, di
        mov     [es:bp + line_buffer.length], cl
        inc     cx

; Copies CX bytes of the line to the buffer. Keeps DI.
keep_line:
        push    di
        mov     si, line
        lea     di, [bp + line_buffer.text]
        rep movsb
        pop     di
        ret

plain_keys:
        ROW     BACKSPACE, rub_out
        ROW     RUB_OUT, rub_out
        ROW     ESCAPE, cancel_line
        ROW     ANY, type_key
function_keys:
        ROW     SCAN_F1, copy_one
        ROW     SCAN_RIGHT, copy_one
        ROW     SCAN_F2, copy_up_to
        ROW     SCAN_F3, copy_rest
        ROW     SCAN_F4, skip_up_to
        ROW     SCAN_F5, make_template
        ROW     SCAN_F6, type_end_of_file
        ROW     SCAN_LEFT, rub_out
        ROW     SCAN_INSERT, toggle_insert
        ROW     SCAN_DELETE, skip_one
        ROW     ANY, no_edit

next_key:
        mov     si, [line_in]
        jmp     read_key

; Echoes AL. Keeps all but SI.
echo:   mov     si, [line_out]
        jmp     echo_key

; Adds AL to the line, or returns CF if it is full. Spoils CX.
store_key:
        lea     cx, [di + 1]
        cmp     cl, [es:bp + line_buffer.room]
        cmc
        jc      no_edit
        mov     [line + di], al
        inc     di
no_edit:
        ret

type_end_of_file:
        mov     al, CTRL_Z
type_key:
        call    show_key
        jc      no_edit
        cmp     byte [inserting], 0
        jne     no_edit
skip_one:
        inc     bx
        ret

; Adds AL to the line and shows it, or rings and returns CF if the line is full.
show_key:
        call    store_key
        jc      .full
        cmp     al, TAB
        je      .show
        cmp     al, ' '
        jae     .show
        push    ax
        mov     al, '^'
        call    echo
        pop     ax
        or      al, '@'
.show:  call    echo
        clc
        ret
.full:  mov     al, BELL
        call    echo
        stc
        ret

rub_out:
        test    di, di
        jz      no_edit
        call    line_width
        push    cx
        dec     di
        call    line_width
        pop     ax
        xchg    ax, cx
        sub     cx, ax
.erase: mov     al, BACKSPACE
        call    echo
        mov     al, ' '
        call    echo
        mov     al, BACKSPACE
        call    echo
        loop    .erase
        cmp     [inserting], cl
        jne     no_edit
        test    bx, bx
        jz      no_edit
        dec     bx
        ret

; Returns the columns that the line takes in CX, if it began at a tab stop. Spoils AL and SI.
line_width:
        xor     cx, cx
        xor     si, si
.next:  cmp     si, di
        je      no_edit
        mov     al, [line + si]
        inc     si
        cmp     al, ' '
        jae     .one
        cmp     al, TAB
        jne     .two
        or      cl, 7
        jmp     .one
.two:   inc     cx
.one:   inc     cx
        jmp     .next

make_template:
        mov     cx, di
        mov     [template_length], cl
        call    keep_line
        mov     al, '@'
        call    echo
        mov     al, CR
        call    echo
        mov     al, LF
        call    echo
        jmp     start_over

cancel_line:
        call    rub_out
        test    di, di
        jnz     cancel_line
start_over:
        xor     di, di
        xor     bx, bx
        mov     [inserting], bl
        ret

toggle_insert:
        not     byte [inserting]
        ret

copy_one:
        lea     dx, [bx + 1]
        jmp     copy_template

copy_rest:
        mov     dx, 0FFh
        jmp     copy_template

copy_up_to:
        call    find_in_template

; Copies the template up to place DX.
copy_template:
        mov     byte [inserting], 0
        cmp     bx, dx
        jae     .done
        cmp     bl, [template_length]
        jae     .done
        mov     si, bx
        mov     al, [es:bp + line_buffer.text + si]
        call    show_key
        jc      .done
        inc     bx
        jmp     copy_template
.done:  ret

skip_up_to:
        call    find_in_template
        mov     bx, dx
        ret

; Reads a key, and returns its next place in the template in DX; BX if it is not there.
find_in_template:
        call    next_key
        test    al, al
        jz      .function_key
        mov     dx, bx
.next:  inc     dx
        cmp     dl, [template_length]
        jae     .absent
        mov     si, dx
        cmp     al, [es:bp + line_buffer.text + si]
        jne     .next
        ret
.function_key:
        call    next_key
.absent:
        mov     dx, bx
        ret
