; Calls on whole drives, and absolute sectors (INT 25h and 26h).

; 0Dh: writes out all that has changed, and forgets what is known of the diskettes.
reset_disks:
        call    flush_all
        mov     bp, dpbs
.next:  mov     byte [bp + dpb.unread], -1
        add     bp, dpb_size
        cmp     bp, dpbs + MAX_DRIVES * dpb_size
        jb      .next
        ret

; 0Eh: makes DL the current drive. Returns the number of drive letters.
set_drive:
        xchg    ax, dx
        call    find_drive
        jc      .done
        mov     [current_drive], al
.done:  mov     al, [drive_letters]
        ret

; 19h
get_drive:
        mov     al, [current_drive]
        jmp     give_al

; Selects and describes drive DL: AX sectors a cluster, CX bytes a sector, DX clusters.
; For a host drive it returns CF, and the free clusters in BX.
describe_drive:
        xchg    ax, dx
        call    need_drive
        call    is_host_drive
        jz      .fat
        call    host_space
        stc
        ret
.fat:   call    mount
        mov     al, [bp + dpb.cluster_mask]
        mov     ah, 0
        inc     ax
        mov     cx, [bp + dpb.sector_size]
        mov     dx, [bp + dpb.last_cluster]
        dec     dx
        clc
        ret

; 36h
free_space:
        call    describe_drive
        jnc     count_free
        ret

host_media:
        db      0F8h                    ; a fixed disk's

; 1Bh
current_drive_data:
        mov     dl, 0

; 1Ch: as 36h, but DS:BX points at the media byte.
drive_data:
        call    describe_drive
        mov     bx, host_media
        jc      give_kernel_ds
        lea     bx, [bp + dpb.media]
give_kernel_ds:
        call    caller
        mov     [es:di + frame.ds], ds
        ret

; 1Fh
get_current_dpb:
        mov     dl, 0

; 32h: drive DL's parameters in DS:BX. A host drive, like a network's, has none.
get_dpb:
        call    describe_drive
        jc      fail_drive
        mov     bx, bp
        mov     al, 0
        jmp     give_kernel_ds

; 53h: fills the drive parameters at ES:BP from the parameter block at DS:SI.
translate_bpb:
        mov     bp, search              ; any spare room will do
        mov     di, si
        call    build_dpb
        call    caller
        mov     bx, [es:di + frame.bp]
        mov     es, [es:di + frame.es]
        lea     di, [bx + dpb.sector_size]
        lea     si, [bp + dpb.sector_size]
        mov     cx, dpb.driver - dpb.sector_size
        rep movsb
        mov     al, [bp + dpb.media]
        mov     [es:bx + dpb.media], al
        mov     [es:bx + dpb.next_free], cx
        mov     word [es:bx + dpb.free], -1
        ret

; INT 25h and 26h: read or write CX sectors from sector DX of drive AL at DS:BX. They leave the
; caller's flags on its stack.
int25:  mov     ah, DO_READ
        jmp     int26.either
int26:  mov     ah, DO_WRITE
.either:
        pushf
        push    cs
        call    .enter
        sti
        retf
.enter: PUSH_FRAME
        mov     bp, .service
        jmp     run_service
.service:
        dw      absolute_sectors
        db      GIVES_AX

NO_SUCH_UNIT    equ 0201h

absolute_sectors:
        SAVE    ax, bx, cx, dx, es
        inc     al
        jz      .no_drive
        call    select_drive
        jc      .no_drive
        call    is_host_drive
        jnz     .no_drive
        call    flush_drive
        call    check_media
        je      .known
        call    forget_drive
        call    ask_for_bpb             ; for the geometry; a blank diskette keeps the last one
.known: RESTORE ax, bx, cx, dx, es
        mov     al, ah
        cmp     al, DO_READ
        je      .move
        call    forget_drive
.move:  call    try_sectors
        call    caller
        js      .fault
        and     byte [es:di + frame.flags], ~CARRY_FLAG
        xor     ax, ax
        ret
.fault: mov     si, fault_statuses
        call    look_up
        mov     bx, si
        mov     ah, bl
        jmp     .failed
.no_drive:
        add     sp, 10
        call    caller
        mov     ax, NO_SUCH_UNIT
.failed:
        or      byte [es:di + frame.flags], CARRY_FLAG
        ret

fault_statuses:
        ROW     FAULT_PROTECTED, DISK_PROTECTED
        ROW     FAULT_NOT_READY, DISK_TIME_OUT
        ROW     FAULT_CRC, DISK_BAD_CRC
        ROW     FAULT_SEEK, DISK_BAD_SEEK
        ROW     FAULT_NO_SECTOR, DISK_NO_SECTOR
        ROW     ANY, 02h
