; Batch files: starting and ending them, and ECHO, CALL, GOTO, SHIFT, PAUSE and REM.

struc frame                             ; on the stack, below its two strings
.position:      resd 1                  ; of the next line in the file
.encoding:      resb 1
.finished:      resb 1
.arguments:     resw 1                  ; the text from %0 on
.path:          resw 1
.base:          resw 1                  ; SP before the strings
.catch:         resw 1
.previous:      resw 1
.echo:          resw 1                  ; to put back at the end
endstruc

STATE   batch, 2                        ; the innermost frame, or 0
STATE   echo, 1
STATE   calling, 1                      ; the next batch file returns to this one

; Runs the batch file in match_path, called by the name in source_path, with the arguments at SI.
; Returns no CF. Spoils all.
run_batch:
        push    si
        mov     si, source_path
        mov     di, line_buffer
        call    copy_string
        pop     si
        ; The space takes the place of the delimiter, or parts the name from a slash.
        call    skip_delimiters
        mov     al, ' '
        stosb
        call    copy_string

        mov     dx, [echo]
        mov     bp, [batch]
        xor     ax, ax
        xchg    al, [calling]
        test    al, al
        jnz     .push
        test    bp, bp
        jz      .push
        ; Without CALL, the new file takes the old one's place. If the line has
        ; redirections to keep, it is called instead and the old file ends after it.
        mov     byte [bp + frame.finished], 1
        cmp     [undo], bp
        jb      .push
        mov     dx, [bp + frame.echo]
        call    pop_frame

.push:  mov     bx, sp
        mov     si, match_path
        call    push_string
        mov     ax, si
        mov     si, line_buffer
        call    push_string
        SAVE    dx, word [batch], word [catch], bx, ax, si
        xor     ax, ax
        SAVE    ax, ax, ax
        mov     [batch], sp

.line:  mov     bp, [batch]
        cmp     byte [bp + frame.finished], 0
        jne     .end
        mov     ax, run_batch_line
        call    attempt
        jmp     .line
.end:   mov     al, [bp + frame.echo]
        mov     [echo], al
        call    pop_frame
        clc
        ret

; Takes the frame at BP off the stack, with all that is below it. Spoils AX and CX.
pop_frame:
        pop     cx
        mov     ax, [bp + frame.catch]
        mov     [catch], ax
        mov     ax, [bp + frame.previous]
        mov     [batch], ax
        mov     sp, [bp + frame.base]
        jmp     cx

; Gives up the current line, and goes on with the innermost batch file.
resume_batch:
        call    release
        mov     bp, [batch]
        mov     ax, bp
        call    unwind
        mov     sp, bp
        mov     ax, [bp + frame.catch]
        mov     [catch], ax
        jmp     run_batch.line

; Reads, shows and runs the next line of the batch file at BP. Spoils all.
run_batch_line:
        cmp     byte [quiet], 0         ; then the input may be a pipe, and slow to answer
        jne     .open
        DOS     F_KEY_STATUS            ; lets Ctrl+C into a loop that writes nothing
.open:  call    open_batch
.next:  call    read_batch_line
        jc      .end
        call    skip_delimiters
        jz      .next
        cmp     al, ':'
        je      .next
        call    close_batch
        call    expand_line
        call    skip_blanks
        jz      .done
        cmp     al, '@'
        je      run_line
        call    echo_line
        jmp     run_line
.end:   mov     byte [bp + frame.finished], 1
.done:  ret

; Shows the line at SI after a prompt, if ECHO is on. Spoils all but SI and BP.
echo_line:
        cmp     byte [echo], 0
        je      .done
        push    si
        call    newline
        call    print_prompt
        pop     dx
        call    print_at_dx
        call    newline
        mov     si, dx
.done:  ret

; Copies raw_line to line_buffer with %0 to %9, %NAME% and %% replaced, for the frame at BP.
; Returns the copy in SI. Spoils AX, BX, CX and DI.
expand_line:
        cmp     byte [line_was_cut], 0
        jne     .cut
        mov     si, raw_line
        mov     di, line_buffer
.next:  lodsb
        cmp     al, '%'
        je      .percent
.store: call    store_in_line
        test    al, al
        jnz     .next
        mov     si, line_buffer
        ret
.percent:
        lodsb
        cmp     al, '%'
        je      .store
        sub     al, '0'
        cmp     al, 9
        jbe     .argument
        dec     si
        call    measure_name
        jc      .next                   ; a lone % is dropped
        call    get_variable
        call    append_to_line
        mov     si, bx
        jmp     .next
.argument:
        push    si
        mov     si, [bp + frame.arguments]
        cbw
        xchg    cx, ax
        jcxz    .letter
.skip:  call    skip_argument
        loop    .skip
.letter:
        lodsb
        test    al, al
        jz      .taken
        call    is_delimiter
        je      .taken
        call    store_in_line
        jmp     .letter
.taken: pop     si
        jmp     .next
.cut:   mov     si, raw_line
        KEYWORD "REM"
        jne     fail_too_long
        jmp     finish_command

; Adds the string at SI to line_buffer at DI, and moves DI on. Spoils AL and SI.
append_to_line:
        lodsb
        test    al, al
        jz      store_in_line.done
        call    store_in_line
        jmp     append_to_line

; Adds AL to line_buffer at DI, and moves DI on. Fails if it is full.
store_in_line:
        cmp     di, line_buffer + LINE_BYTES
        jae     fail_too_long
        stosb
.done:  ret

; Moves SI from the start of one argument to the start of the next. Spoils AL.
skip_argument:
        mov     al, [si]
        test    al, al
        jz      store_in_line.done
        call    is_delimiter
        je      skip_delimiters
        inc     si
        jmp     skip_argument

; SHIFT
command_shift:
        mov     bp, [batch]
        test    bp, bp
        jz      command_rem
        mov     si, [bp + frame.arguments]
        call    skip_argument
        mov     [bp + frame.arguments], si

; REM
command_rem:
        ret

; CALL file [arguments]
command_call:
        mov     byte [calling], 1
        jmp     run_command

LABEL_LETTERS           equ 8           ; the rest do not count

; GOTO label
command_goto:
        mov     bp, [batch]
        test    bp, bp
        jz      command_rem
        call    skip_delimiters
        cmp     al, ':'
        jne     .name
        inc     si
.name:  mov     di, source_path
        call    read_label
        xor     ax, ax
        mov     [bp + frame.position], ax
        mov     [bp + frame.position + 2], ax
        call    open_batch
.line:  call    read_batch_line
        jc      .missing
        call    skip_delimiters
        cmp     al, ':'
        jne     .line
        inc     si
        mov     di, target_path
        call    read_label
        mov     si, source_path
        call    same_string
        jne     .line
        call    close_batch
        jmp     resume_batch
.missing:
        mov     byte [bp + frame.finished], 1
        call    error_begin
        SAY     "Label not found"
        mov     dx, source_path
        call    error_end_with_name
        jmp     resume_batch

; Copies the label at SI to DI, in upper case. Spoils AL, CX and SI.
read_label:
        push    di
        call    skip_delimiters
        mov     cx, LABEL_LETTERS
.next:  lodsb
        call    is_delimiter
        je      .end
        call    upper
        stosb
        test    al, al
        loopnz  .next
.end:   mov     byte [di], 0
        pop     di
        ret

; ECHO [ON | OFF | text]
command_echo:
        mov     al, [si]
        call    is_blank
        je      .setting
        test    al, al
        jnz     .text
.setting:
        push    si
        call    skip_blanks
        pop     si
        jz      .show
        call    read_on_off
        jc      .text
        mov     [echo], al
        ret
.text:  inc     si
        call    print
        jmp     newline
.show:  SAY     "ECHO"
        mov     al, [echo]
        jmp     print_on_off

; PAUSE
command_pause:
        SAY     "Strike a key when ready . . . "
        call    read_key
        jmp     newline
