; The table of commands, and HELP.

struc command
.name:          resb 8
.routine:       resw 1                  ; takes the rest of the line at SI, and may spoil all
.help:          resw 1                  ; a summary and the details
endstruc

HELP_COLUMN             equ 40

; A command called %1, with routine command_%2 and text help_%2.
%macro COMMAND 2
        istruc  command
        at command.name,        db %1
        at command.routine,     dw command_%2
        at command.help,        dw help_%2
        iend
%endmacro

commands:
        COMMAND "BREAK", break
        COMMAND "CALL", call
        COMMAND "CD", cd
        COMMAND "CLS", cls
        COMMAND "COPY", copy
        COMMAND "CTTY", ctty
        COMMAND "DATE", date
        COMMAND "DEL", del
        COMMAND "DIR", dir
        COMMAND "ECHO", echo
        COMMAND "EXIT", exit
        COMMAND "FOR", for
        COMMAND "GOTO", goto
        COMMAND "HELP", help
        COMMAND "IF", if
        COMMAND "MD", md
        COMMAND "PATH", path
        COMMAND "PAUSE", pause
        COMMAND "PROMPT", prompt
        COMMAND "RD", rd
        COMMAND "REM", rem
        COMMAND "REN", ren
        COMMAND "SET", set
        COMMAND "SHIFT", shift
        COMMAND "TIME", time
        COMMAND "TYPE", type
        COMMAND "VER", ver
        COMMAND "VERIFY", verify
        COMMAND "VOL", vol
other_names:
        COMMAND "CHDIR", cd
        COMMAND "ERASE", del
        COMMAND "MKDIR", md
        COMMAND "RENAME", ren
        COMMAND "RMDIR", rd
commands_end:

; HELP [command]
command_help:
        call    skip_delimiters
        jz      .list
        call    find_command
        jnc     print_command_help
        FAIL    "No such command in the shell. Try /? after its name."
.list:  mov     bx, commands
        mov     dl, 0                   ; the column
.entry: lea     si, [bx + command.name]
        mov     cx, command.routine
        call    print_padded
        mov     si, [bx + command.help]
        add     bx, command_size
        add     dl, HELP_COLUMN
        call    screen_columns
        cmp     dl, al
        jae     .last
        cmp     bx, other_names
        je      .last
        mov     cl, HELP_COLUMN - command.routine
        call    print_padded
        jmp     .entry
.last:  call    print
        call    newline
        mov     dl, 0
        cmp     bx, other_names
        jb      .entry
        SAY     `\nPrograms on the DOS diskette:\n`
        SAY     `DEMO FORMAT MEM MODE MORE SYS TERM\n`
        SAY     `Put /? after any name for its use.\n`
        ret

; Writes the help for the entry at BX.
print_command_help:
        mov     si, [bx + command.help]

; Writes the summary and the details at SI.
print_help:
        call    print
        SAY     `.\n\n`
        call    print
        jmp     newline

%include "help.asm"
