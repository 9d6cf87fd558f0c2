; Laying out memory and the kernel's tables.

WINDOW_LAST_BYTE        equ 3FFFh
FIRST_BUFFERS           equ 4
FIRST_FILES             equ 8

; The tables that start-up itself needs. CONFIG.SYS may add files, and then buffers after them.
first_buffers           equ variables_end
first_files             equ first_buffers + FIRST_BUFFERS * buffer_size
first_tables_end        equ first_files + FILE_TABLE_FILES + FIRST_FILES * file_size

START_VARIABLE tables_end, 2

; Returns the segment where memory ends in AX, and in DX where the video pages interrupt it, or 0.
measure_memory:
        int     MEMORY_SIZE
        mov     cl, 6
        shl     ax, cl
        xor     dx, dx
        mov     bx, ROM_SEGMENT
        mov     es, bx
        cmp     byte [es:ROM_MODEL], MODEL_PCJR
        jne     .done
        mov     bx, BDA_SEGMENT
        mov     ds, bx
        mov     bx, [BDA_TOTAL_KB]
        cmp     bx, VIDEO_PAGES_END / KB_PARAGRAPHS
        jbe     .done
        mov     [BDA_MEMORY_KB], bx
        shl     bx, cl
        xchg    ax, bx

        ; With flat memory, the window does not show the first 128K's top page.
        mov     bx, VIDEO_WINDOW
        mov     es, bx
        mov     bx, VIDEO_PAGE_START
        mov     ds, bx
        mov     bx, WINDOW_LAST_BYTE
        mov     cl, [es:bx]
        not     byte [bx]
        cmp     cl, [es:bx]
        not     byte [bx]
        je      .done
        mov     dx, VIDEO_PAGES_START
.done:  ret

set_up_drives:
        mov     bx, drives
        mov     ax, 'A:'
.letter:
        mov     [bx + cds.path], ax
        mov     byte [bx + cds.path + 2], BACKSLASH
        mov     byte [bx + cds.root_length], 2
        add     bx, cds_size
        inc     ax
        cmp     al, 'A' + MAX_DRIVES
        jb      .letter

        int     EQUIPMENT
        mov     cx, 2
        test    al, EQUIP_SECOND_DRIVE
        jnz     .diskettes
        inc     byte [lone_drive]
        test    byte [host_flags], IS_RUN
        jz      .diskettes
        dec     cx                      ; nobody is there to change diskettes
.diskettes:
        COPY    es, ds
        mov     di, diskette_header
        call    add_drives
        mov     al, [host_flags]
        mov     bx, drives + FIRST_HOST_DRIVE * cds_size
        test    al, HAS_C
        call    .host
        test    al, HAS_D
.host:  jz      .next
        mov     word [bx + cds.flags], DRIVE_PRESENT | DRIVE_HOST
.next:  add     bx, cds_size
        ret

; Returns the first letter after all that are in use in AL, and its record in BX.
next_letter:
        mov     al, MAX_DRIVES
        mov     bx, drives + MAX_DRIVES * cds_size
.back:  test    word [bx - cds_size + cds.flags], DRIVE_PRESENT
        jnz     .done
        sub     bx, cds_size
        dec     al
        jnz     .back
.done:  ret

; Gives the CX units of the driver at ES:DI the next letters, while there are any. Returns the
; first one's parameters in SI.
add_drives:
        mov     al, dpb_size
        mul     byte [block_units]
        add     ax, dpbs
        push    ax
        xchg    si, ax
        mov     ah, 0
.unit:  call    next_letter
        cmp     al, MAX_DRIVES
        jae     .done
        mov     word [bx + cds.flags], DRIVE_PRESENT
        mov     [bx + cds.dpb], si
        mov     [bx + cds.dpb + 2], ds
        mov     [si + dpb.drive], ax
        mov     byte [si + dpb.first_fat], 1
        mov     [si + dpb.driver], di
        mov     [si + dpb.driver + 2], es
        mov     byte [si + dpb.unread], -1
        mov     word [si + dpb.next], NONE
        cmp     si, dpbs
        je      .linked
        mov     [si - dpb_size + dpb.next], si
        mov     [si - dpb_size + dpb.next + 2], ds
.linked:
        inc     byte [block_units]
        inc     ax
        cmp     al, [drive_letters]
        jbe     .counted
        mov     [drive_letters], al
.counted:
        add     si, dpb_size
        inc     ah
        loop    .unit
.done:  pop     si
        ret

set_up_first_tables:
        mov     word [file_table], first_files
        mov     word [first_files], NONE
        mov     word [first_files + 2], NONE
        mov     byte [first_files + FILE_TABLE_COUNT], FIRST_FILES
        mov     bx, first_buffer
        mov     di, first_buffers
        mov     cx, FIRST_BUFFERS

; Makes CX buffers at DI, after the link at BX. Advances DI.
add_buffers:
        jcxz    .done
.next:  mov     [bx + buffer.next], di
        mov     [bx + buffer.next + 2], ds
        mov     word [di + buffer.next], NONE
        mov     word [di + buffer.drive], NONE & 0FFh
        mov     [di + buffer.dpb + 2], ds
        mov     bx, di
        add     di, buffer_size
        loop    .next
.done:  ret

; Mounts A: from what the boot sector has read, which saves several turns of the diskette: the
; parameter block, the FAT, and sector DX of the root at 0:SI.
keep_boot_sectors:
        SAVE    dx, si
        xor     ax, ax
        KERNEL_CALL choose_unit
        xor     ax, ax
        mov     es, ax
        mov     [si + unit.suspect], al
        mov     bx, BOOT_SECTOR
        KERNEL_CALL sum_volume
        mov     bx, BOOT_SECTOR + BPB_OFFSET
        KERNEL_CALL adopt_bpb
        mov     al, SETTLE_TIME
        KERNEL_CALL set_diskette_table
        mov     di, si
        mov     si, dpbs
        COPY    word [si + dpb.volume], word [diskette_volume]
        mov     byte [si + dpb.unread], 0
        call    build_own_dpb
        RESTORE dx, si
        mov     di, first_buffers
        call    .keep
        mov     dx, [dpbs + dpb.first_fat]
        mov     si, BOOT_FAT
.keep:  mov     byte [di + buffer.drive], 0
        mov     [di + buffer.sector], dx
        mov     word [di + buffer.dpb], dpbs
        add     di, buffer.data
        COPY    es, ds
        xor     cx, cx
        mov     ds, cx
        mov     ch, SECTOR_SIZE / 2 >> 8
        rep movsw
        COPY    ds, es
        ret

; Fills the drive parameters at SI from the block at ES:DI; CF if it is no use. Keeps SI.
build_own_dpb:
        mov     bp, si
        mov     [cs:.stack], sp
        mov     ss, [cs:kernel_data]    ; the kernel reaches parameters through BP
        mov     sp, file_stack
        KERNEL_CALL build_dpb
        mov     ax, cs
        mov     ss, ax
        mov     sp, [cs:.stack]
        ret
.stack: dw      0

; Gives the tables the sizes that CONFIG.SYS asks for, and sets tables_end.
grow_tables:
        mov     al, [cs:wanted_files]
        mov     [first_files + FILE_TABLE_COUNT], al
        sub     al, FIRST_FILES
        mov     ah, file_size
        mul     ah
        xchg    cx, ax
        COPY    es, ds
        mov     di, first_tables_end
        mov     al, 0
        rep stosb
        mov     bx, first_buffer
.last:  mov     bx, [bx + buffer.next]
        cmp     word [bx + buffer.next], NONE
        jne     .last
        mov     cl, [cs:wanted_buffers]
        sub     cl, FIRST_BUFFERS
        call    add_buffers
        mov     [cs:tables_end], di
        ret

; Makes the chain of memory blocks: free memory, around the video pages if they are in it, and
; then this code's block.
set_up_memory:
        mov     ax, [cs:tables_end]
        add     ax, 15
        mov     cl, 4
        shr     ax, cl
        add     ax, KERNEL_SEGMENT
        mov     [first_block], ax
        mov     bx, [cs:video_hole]
        test    bx, bx
        jz      .free
        dec     bx
        xor     dx, dx
        call    .block
        KERNEL_CALL fence_video_pages
        mov     ax, VIDEO_PAGES_END
.free:  mov     bx, cs
        dec     bx
        xor     dx, dx
        call    .block
        mov     bx, [cs:memory_top]
        mov     dl, OWNER_DOS
        call    .block
        mov     byte [es:mcb.kind], MCB_LAST
        ret

; Makes a block for owner DX with its header at AX and the next one's at BX, which it returns in AX.
.block: mov     es, ax
        mov     byte [es:mcb.kind], MCB_MORE
        mov     [es:mcb.owner], dx
        mov     byte [es:mcb.name], 0
        not     ax
        add     ax, bx
        mov     [es:mcb.paragraphs], ax
        xchg    ax, bx
        ret
