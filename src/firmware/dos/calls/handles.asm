; Calls on handles. A handle indexes the program's table, whose bytes index the system's files.

; Returns handle BX's slot in ES:DI, or CF if there is no such slot. Keeps all else.
find_slot:
        mov     es, [current_psp]
        cmp     bx, [es:psp.handle_count]
        cmc
        jc      .done
        les     di, [es:psp.handle_table]
        lea     di, [bx + di]
.done:  ret

; Returns handle BX's file in SI and its slot in ES:DI, or CF. Keeps all else.
find_handle:
        call    find_slot
        jc      .done
        push    ax
        mov     al, [es:di]
        mov     si, [file_table]
        cmp     al, [si + FILE_TABLE_COUNT]
        jae     .closed
        mov     ah, file_size
        mul     ah
        add     si, ax
        add     si, FILE_TABLE_FILES
        cmp     word [si + file.users], 1
        pop     ax
.done:  ret
.closed:
        pop     ax
        stc
        ret

; Returns handle BX's file in SI, or fails. Keeps all else.
need_handle:
        SAVE    di, es
        call    find_handle
        jc      fail_handle
        RESTORE di, es
        ret

; Returns the lowest free handle in BX and its slot in ES:DI, or fails. Keeps all else.
free_handle:
        mov     bx, -1
.next:  inc     bx
        call    find_slot
        jc      fail_too_many
        cmp     byte [es:di], NONE
        jne     .next
        ret

; Has routine DX open a free file record with AX, CX and BP. Returns a new handle to it in AX.
new_handle:
        call    free_handle
        SAVE    bx, di, es
        mov     di, [file_table]
        lea     si, [di + FILE_TABLE_FILES]
        xor     bx, bx
.next:  cmp     word [si + file.users], 0
        je      .open
        add     si, file_size
        inc     bx
        cmp     bl, [di + FILE_TABLE_COUNT]
        jb      .next
        jmp     fail_too_many
.open:  push    bx
        call    dx
        inc     word [si + file.users]
        pop     ax
        RESTORE bx, di, es
        stosb
        xchg    ax, bx
        ret

; 3Dh: opens the file named at DS:DX with mode AL.
open_handle:
        push    ax
        and     al, ACCESS_MASK
        cmp     al, ACCESS_BOTH
        mov     al, E_ACCESS_CODE
        ja      fail
        call    resolve_file
        pop     ax
        mov     dx, open_file
        jmp     new_handle

; 3Ch: creates or empties the file named at DS:DX, with attributes CX.
create_handle:
        mov     ch, CREATE_OR_EMPTY
.in_manner:
        push    cx
        call    resolve_file
        pop     cx
.resolved:
        mov     dx, create_file
        jmp     new_handle

; 5Bh: the same, unless the file exists.
create_new:
        mov     ch, CREATE_NEW
        jmp     create_handle.in_manner

; 5Ah: creates a file in the folder named at DS:DX, and adds its name to that text.
create_unique:
        mov     ch, CREATE_NEW
        push    cx
        mov     di, dx
        mov     al, 0
        mov     cx, PATH_SIZE
        repne scasb
        dec     di
        cmp     di, dx
        je      .named
        mov     al, [es:di - 1]
        cmp     al, ':'
        je      .named
        call    is_slash
        je      .named
        mov     al, BACKSLASH
        stosb
.named: SAVE    dx, di, es
        call    timestamp
        xchg    si, ax
        mov     [unique_date], dx
        RESTORE dx, di, es
.try:   SAVE    dx, di, es
        mov     bx, [unique_date]
        call    .digits
        mov     bx, si
        call    .digits
        mov     byte [es:di], 0
        call    resolve_file
        call    look_at_path
        RESTORE dx, di, es
        inc     si
        jnc     .try
        pop     cx
        jmp     create_handle.resolved
.digits:
        mov     cx, 4 << 8 | 4
.digit: rol     bx, cl
        mov     al, bl
        and     al, 0Fh
        cmp     al, 10
        sbb     al, 69h                 ; with DAS, a hexadecimal digit
        das
        stosb
        dec     ch
        jnz     .digit
        ret

VARIABLE unique_date, 2

; 61h, ours. AL=0 opens a scratch file on the host; AL=1 runs a cartridge's command.
shell_support:
        cmp     al, 1
        je      exec_in_rom
        ja      fail_function
        test    byte [host_flags], HAS_SIDECAR
        jz      fail_function
        mov     dx, .open
        jmp     new_handle
.open:  mov     word [drive], drives + FIRST_HOST_DRIVE * cds_size
        mov     al, ACCESS_BOTH
        call    start_file
        mov     al, HOST_SCRATCH
        jmp     host_attach

; 3Eh: closes handle BX.
close_handle:
        call    find_handle
        jc      fail_handle
        mov     byte [es:di], NONE
        dec     word [si + file.users]
        jz      close_file
        jmp     commit_file             ; closing a duplicate is the old way to commit

; 68h: writes out handle BX's file.
commit_handle:
        call    need_handle
        jmp     commit_file

; 3Fh: reads CX bytes from handle BX to DS:DX.
read_handle:
        mov     al, ACCESS_WRITE
        call    need_access
        jmp     read_file

; 40h: writes CX bytes from DS:DX to handle BX.
write_handle:
        mov     al, ACCESS_READ
        call    need_access
        jmp     write_file

; Returns handle BX's file in SI, and fails if it was opened for access AL alone. Spoils AH.
need_access:
        call    need_handle
        mov     ah, [si + file.mode]
        and     ah, ACCESS_MASK
        cmp     ah, al
        je      fail_denied
        ret

SEEK_FROM_HERE  equ 1
SEEK_FROM_END   equ 2

; 42h: moves handle BX to CX:DX from the start, from here or from the end, by AL.
seek_handle:
        call    need_handle
        cmp     al, SEEK_FROM_END
        ja      fail_function
        test    word [si + file.info], INFO_SEEKS
        jnz     seek_stream
        mov     bx, file.position
        cmp     al, SEEK_FROM_HERE
        jb      .set
        je      .add
        call    refresh_file
        mov     bx, file.size
.add:   add     dx, [bx + si]
        adc     cx, [bx + si + 2]
.set:   xchg    ax, dx
        mov     dx, cx
        test    byte [si + file.info], INFO_DEVICE
        jz      .store
        xor     ax, ax
        cwd
.store: mov     [si + file.position], ax
        mov     [si + file.position + 2], dx
        ret

; 45h: another handle for BX's file.
duplicate_handle:
        mov     cx, bx
        call    need_handle
        call    free_handle
        xchg    cx, bx
        call    redirect_handle
        xchg    ax, cx
        ret

; 46h: makes handle CX stand for BX's file. Keeps CX.
redirect_handle:
        call    find_handle
        jc      fail_handle
        cmp     bx, cx
        je      .done
        mov     al, [es:di]
        mov     bx, cx
        call    find_slot
        jc      fail_handle
        SAVE    ax, cx, si, di, es
        call    find_handle
        jc      .free
        call    close_handle
.free:  RESTORE ax, cx, si, di, es
        stosb
        inc     word [si + file.users]
.done:  ret

; 57h: gets (AL=0) or sets (1) the time of handle BX, in CX and DX.
file_time:
        call    need_handle
        cmp     al, 1
        ja      fail_function
        je      .set
        call    refresh_file
        mov     cx, [si + file.time]
        mov     dx, [si + file.date]
        ret
.set:   mov     [si + file.time], cx
        mov     [si + file.date], dx
        test    byte [si + file.info], INFO_DEVICE
        jnz     .done
        or      word [si + file.info], INFO_TIME_SET
        and     byte [si + file.info], ~INFO_UNWRITTEN
.done:  ret

; 5Ch: locks (AL=0) or unlocks (1) part of handle BX. One program runs at a time, so it has its way.
lock_region:
        cmp     al, 1
        ja      fail_function
        jmp     need_handle

; 67h: gives the program room for BX handles.
set_handle_count:
        mov     es, [current_psp]
        cmp     bx, [es:psp.handle_count]
        jbe     .done
        push    bx
        mov     cl, 4
        shr     bx, cl
        inc     bx
        call    allocate_for_program
        jc      fail_memory
        pop     bx
        mov     es, ax
        xor     di, di
        mov     cx, bx
        mov     al, NONE
        rep stosb
        xor     di, di
        mov     ds, [current_psp]
        xchg    bx, [psp.handle_count]
        mov     cx, bx
        mov     si, di
        xchg    si, [psp.handle_table]
        mov     ax, es
        xchg    ax, [psp.handle_table + 2]
        mov     ds, ax
        test    si, si                  ; only a table from this call starts a block
        rep movsb
        COPY    ds, cs
        mov     es, ax
        jz      free_block
.done:  ret
