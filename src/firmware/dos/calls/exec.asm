; 4Bh: loading and running programs and overlays.

struc exe
.signature:     resw 1
.last_page:     resw 1
.pages:         resw 1
.fixups:        resw 1
.header_size:   resw 1
.least_extra:   resw 1
.most_extra:    resw 1
.ss:            resw 1
.sp:            resw 1
.checksum:      resw 1
.ip:            resw 1
.cs:            resw 1
.fixup_table:   resw 1
endstruc

PAGE_PARAGRAPHS         equ 32
MOST_PAGES              equ 7FFh
MOST_ENVIRONMENT        equ 8000h
SEGMENT_PARAGRAPHS      equ 1000h
SMALLEST_STACK          equ 16          ; paragraphs
LOAD_PARAGRAPHS         equ 0FE0h       ; at a time: whole sectors, and under 64K

VARIABLE header, exe_size
VARIABLE exec_mode, 1
VARIABLE is_exe, 1
VARIABLE exec_block, 4
VARIABLE image_size, 2                  ; in paragraphs
VARIABLE child_environment, 2
VARIABLE child_psp, 2
VARIABLE child_top, 2

exec:   cmp     al, EXEC_OVERLAY
        je      .known
        cmp     al, EXEC_LOAD
        ja      fail_function
.known: call    start_exec
        call    resolve_file
        test    byte [name_flags], NAME_IS_DEVICE
        jnz     fail_no_file
        mov     si, work_file
        mov     al, ACCESS_READ
        call    open_file
        mov     ax, abandon_exec
        call    on_failure
        call    read_header
        cmp     byte [exec_mode], EXEC_OVERLAY
        je      .overlay
        call    copy_environment
        call    allocate_program
        mov     bx, ax
        call    load_image
        call    close_file
        jmp     start_child
.overlay:
        les     bx, [exec_block]
        mov     ax, [es:bx + parameters.load_segment]
        mov     bx, [es:bx + parameters.relocation]
        call    load_image
        jmp     close_file

; Notes mode AL and the caller's parameter block. Keeps ES and DX.
start_exec:
        mov     [exec_mode], al
        mov     [exec_block], bx
        push    es
        call    caller_es
        mov     [exec_block + 2], es
        pop     es
        xor     ax, ax
        mov     [child_environment], ax
        mov     [child_psp], ax
        ret

abandon_exec:
        mov     si, work_file
        call    close_file
free_child:
        mov     cx, [child_environment]
        call    .free
        mov     cx, [child_psp]
.free:  mov     es, cx
        jcxz    .done
        call    free_block
.done:  ret

; Reads the header, and sets is_exe and image_size. Leaves the file at the image's start.
read_header:
        COPY    es, ds
        mov     dx, header
        mov     cx, exe_size
        call    read_raw
        mov     byte [is_exe], 0
        test    ax, ax
        jz      fail_format
        cmp     word [header + exe.signature], 'MZ'
        je      .exe
        cmp     word [header + exe.signature], 'ZM'
        je      .exe
.com:   xor     ax, ax
        call    seek_paragraph
        call    paragraphs_left
        jmp     .sized
.exe:   cmp     ax, 1
        je      .com                    ; the second byte is an earlier file's
        cmp     ax, exe_size
        jb      fail_format
        inc     byte [is_exe]
        mov     ax, [header + exe.header_size]
        call    seek_paragraph
        call    paragraphs_left
        xchg    bx, ax
        mov     ax, [header + exe.pages]
        cmp     ax, MOST_PAGES
        ja      fail_format
        mov     cl, 5
        shl     ax, cl
        sub     ax, [header + exe.header_size]
        jbe     fail_format
        mov     cx, ax
        sub     cx, bx
        jbe     .sized
        cmp     cx, PAGE_PARAGRAPHS     ; only the last page may be short
        ja      fail_format
.sized: mov     [image_size], ax
        ret

; Moves the file to paragraph AX. Spoils AX, CX and DX.
seek_paragraph:
        mov     cx, 16
        mul     cx
        mov     [si + file.position], ax
        mov     [si + file.position + 2], dx
        ret

; Returns the paragraphs from the position to the end in AX, FFFFh at most.
paragraphs_left:
        call    bytes_left
        jc      fail_format
        add     ax, 15
        adc     dx, 0
        mov     cx, 16
        cmp     dx, cx
        jae     .most
        div     cx
        ret
.most:  mov     ax, 0FFFFh
        ret

; Allocates BX paragraphs for a child. Otherwise as allocate.
allocate_for_child:
        mov     dx, [program_floor]
        mov     di, 0FFFFh
        cmp     word [current_psp], KERNEL_PSP
        jne     allocate
        cmp     byte [first_is_shell], 0
        je      allocate
        test    dx, dx
        jz      allocate
        mov     di, dx
        xor     dx, dx
        jmp     allocate

; Gives the child a copy of the environment, followed by the word 1 and its path.
copy_environment:
        push    si
        les     bx, [exec_block]
        mov     ax, [es:bx + parameters.environment]
        test    ax, ax
        jnz     .measure
        mov     es, [current_psp]
        mov     ax, [es:psp.environment]
.measure:
        mov     es, ax
        xor     di, di
        test    ax, ax
        jz      .measured
        mov     cx, MOST_ENVIRONMENT
        mov     al, 0
.variable:
        cmp     [es:di], al
        je      .measured
        repne scasb
        je      .variable
        mov     al, E_ENVIRONMENT
        jmp     fail
.measured:
        SAVE    di, es
        lea     bx, [di + 4 + PATH_SIZE + 15]
        mov     cl, 4
        shr     bx, cl
        call    allocate_for_child
        jc      fail_memory
        mov     [child_environment], ax
        mov     es, ax
        RESTORE cx, ds
        xor     si, si
        xor     di, di
        xor     ax, ax
        cmp     cx, ax
        rep movsb
        jne     .end
        stosb                           ; an empty one too ends in two zeros
.end:   stosb
        inc     ax
        stosw
        COPY    ds, cs
        mov     si, path
        call    copy_text
        pop     si
        ret

; Allocates the program's memory, and sets the start in `header`. Returns where the image goes in AX.
allocate_program:
        mov     bx, 0FFFFh
        call    allocate_for_child
        mov     ax, [image_size]
        add     ax, PSP_PARAGRAPHS
        jc      fail_memory
        mov     cx, bx
        sub     cx, ax                  ; what there is to spare
        jc      fail_memory
        cmp     byte [is_exe], 0
        je      .com
        cmp     cx, [header + exe.least_extra]
        jb      fail_memory
        mov     dx, [header + exe.most_extra]
        test    dx, dx
        jz      .high
        cmp     dx, [header + exe.least_extra]
        jae     .limit
        mov     dx, [header + exe.least_extra]
.limit: cmp     cx, dx
        jbe     .low
        mov     bx, ax
        add     bx, dx
.low:   call    .take
        add     ax, PSP_PARAGRAPHS
.place: add     [header + exe.ss], ax
        add     [header + exe.cs], ax
        ret
.high:  call    .take
        add     ax, bx
        sub     ax, [image_size]
        jmp     .place

.com:   cmp     ax, SEGMENT_PARAGRAPHS
        ja      fail_memory
        cmp     cx, SMALLEST_STACK
        jb      fail_memory
        call    .take
        mov     [header + exe.ss], ax
        mov     [header + exe.cs], ax
        mov     word [header + exe.ip], psp_size
        cmp     bx, SEGMENT_PARAGRAPHS
        jb      .stack
        xor     bx, bx
.stack: mov     cl, 4
        shl     bx, cl
        dec     bx
        dec     bx
        mov     [header + exe.sp], bx
        add     ax, PSP_PARAGRAPHS
        ret

.take:  call    allocate_for_child
        mov     [child_psp], ax
        mov     [child_top], ax
        add     [child_top], bx
        ret

; Reads the image to segment AX, and adds BX to each segment that it names.
load_image:
        SAVE    ax, bx
        mov     bx, [image_size]
.part:  mov     cx, LOAD_PARAGRAPHS
        cmp     cx, bx
        jbe     .read
        mov     cx, bx
.read:  mov     es, ax
        add     ax, cx
        sub     bx, cx
        SAVE    ax, bx
        times 4 shl cx, 1
        xor     dx, dx
        call    read_raw
        RESTORE ax, bx
        test    bx, bx
        jnz     .part
        RESTORE ax, bx
        cmp     byte [is_exe], 0
        je      .done
        COPY    word [si + file.position], word [header + exe.fixup_table]
        mov     word [si + file.position + 2], 0
.batch: mov     cx, [header + exe.fixups]
        jcxz    .done
        cmp     cx, PATH_SIZE / 4
        jbe     .fetch
        mov     cx, PATH_SIZE / 4
.fetch: sub     [header + exe.fixups], cx
        SAVE    ax, bx, cx
        times 2 shl cx, 1
        push    cx
        COPY    es, ds
        mov     dx, old_path
        call    read_raw
        pop     cx
        cmp     ax, cx
        jne     fail_format
        RESTORE ax, bx, cx
        mov     bp, old_path
.fix:   mov     di, [bp]
        mov     dx, [bp + 2]
        add     dx, ax
        mov     es, dx
        add     [es:di], bx
        add     bp, 4
        loop    .fix
        jmp     .batch
.done:  ret
