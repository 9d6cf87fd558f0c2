; Paths, patterns and the files that match them.

FCB_NAME                equ 1
FCB_NAME_BYTES          equ 11          ; eight and three
FCB_BYTES               equ 16          ; as much as F_PARSE_NAME writes
FOUND_BYTES             equ (found_size + 1) & ~1

VARIABLE source_path, PATH_BYTES
VARIABLE target_path, PATH_BYTES
VARIABLE match_path, PATH_BYTES
VARIABLE name_fcb, FCB_BYTES
VARIABLE pattern_fcb, FCB_BYTES
VARIABLE search, found_size

; Returns in AL the drive of the path at SI, 0 for A:, and SI past any colon. Spoils AH.
drive_of:
        cmp     byte [si], 0
        je      .current
        cmp     byte [si + 1], ':'
        jne     .current
        lodsw
        call    upper
        sub     al, 'A'
        ret
.current:
        DOS     F_GET_DRIVE
        ret

; Fails unless drive AL exists.
check_drive:
        SAVE    ax, si, di
        add     al, 'A'
        mov     ah, ':'
        mov     si, pattern_fcb
        mov     [si], ax
        mov     byte [si + 2], 0
        mov     di, name_fcb
        DOS     F_PARSE_NAME << 8
        test    al, al
        jnz     fail_drive
        cmp     byte [di], 0
        je      fail_drive
        RESTORE ax, si, di
        ret

; Returns in DI the last part of the path at DX.
name_part:
        SAVE    ax, si
        mov     si, dx
.part:  mov     di, si
.next:  lodsb
        cmp     al, '\'
        je      .part
        cmp     al, ':'
        je      .part
        test    al, al
        jnz     .next
        RESTORE ax, si
        ret

; Returns in DI the dot in the last part of the path at DX, and ZF; or else the path's end.
extension_part:
        call    name_part
.next:  cmp     byte [di], '.'
        je      .done
        inc     di
        cmp     byte [di - 1], 0
        jne     .next
        dec     di
.done:  ret

; Returns ZF if the path at DX has a wildcard.
is_pattern:
        SAVE    ax, si
        mov     si, dx
.next:  lodsb
        cmp     al, '*'
        je      .done
        cmp     al, '?'
        je      .done
        test    al, al
        jnz     .next
        inc     ax
.done:  RESTORE ax, si
        ret

; Returns ZF if the path at DX names a folder.
is_folder:
        SAVE    ax, cx, di
        call    name_part
        cmp     byte [di], 0
        je      .done
        cmp     word [di], '.'
        je      .done
        cmp     word [di], '..'
        je      .done
        call    is_pattern
        je      .no
        DOS     F_GET_ATTRIBUTES
        jc      .no
        not     cx
        test    cl, FILE_FOLDER
        jmp     .done
.no:    test    sp, sp
.done:  RESTORE ax, cx, di
        ret

; Makes the folder at DX ready for a name. Returns in DI where that goes.
end_with_slash:
        call    name_part
        cmp     byte [di], 0
        je      .done
.end:   inc     di
        cmp     byte [di], 0
        jne     .end
        mov     word [di], '\'
        inc     di
.done:  ret

; Adds *.* to the path at DX if it names a folder. Spoils DI.
open_folder:
        call    is_folder
        jne     .done
        call    end_with_slash
        push    si
        mov     si, every_name
        call    copy_string
        pop     si
.done:  ret

every_name:
        db      "*.*", 0

; Writes the path at SI to DI as DOS reads it: from its drive's root, in upper case,
; each part cut to eight and three, with no dots for folders.
full_path:
        SAVE    ax, bx, cx, dx, si, di
        call    drive_of
        mov     dl, al
        inc     dx
        add     al, 'A'
        mov     ah, ':'
        stosw
        mov     bx, di
        cmp     byte [si], '\'
        je      .part
        mov     word [di], '\'
        push    si
        lea     si, [di + 1]
        DOS     F_GET_FOLDER
        call    string_length
        pop     si
        jcxz    .part
        add     di, cx
        inc     di
.part:  lodsb
        cmp     al, '\'
        je      .part
        test    al, al
        jz      .end
        cmp     al, '.'
        jne     .name
        cmp     [si], al
        jne     .part
        inc     si
.up:    cmp     di, bx
        je      .part
        dec     di
        cmp     byte [di], '\'
        jne     .up
        jmp     .part
.name:  mov     byte [di], '\'
        inc     di
        mov     cx, 8
.letter:
        cmp     al, '.'
        jne     .room
        mov     cl, 1 + 3
.room:  jcxz    .cut
        dec     cx
        call    upper
        stosb
.cut:   lodsb
        cmp     al, '\'
        je      .named
        test    al, al
        jnz     .letter
.named: dec     si
        cmp     byte [di - 1], '.'
        jne     .part
        dec     di
        jmp     .part
.end:   cmp     di, bx
        jne     .close
        mov     byte [di], '\'
        inc     di
.close: stosb
        RESTORE ax, bx, cx, dx, si, di
        ret

; Parses the last part of the path at DX into the FCB at DI. Spoils AX.
parse_name:
        SAVE    si, di
        call    name_part
        mov     si, di
        pop     di
        DOS     F_PARSE_NAME << 8
        pop     si
        ret

; Writes to DI the path at SI, with its wildcards filled from the file name in the path at DX.
; Spoils AX, BX, CX, SI and DI.
fill_pattern:
        SAVE    dx, di
        mov     di, name_fcb
        call    parse_name
        mov     dx, si
        mov     di, pattern_fcb
        call    parse_name
        pop     di
        mov     dx, di
        call    copy_string
        call    is_pattern
        jne     .done
        call    name_part
        mov     bx, FCB_NAME
.next:  cmp     bl, FCB_NAME + 8
        jne     .letter
        mov     al, '.'
        stosb
.letter:
        mov     al, [pattern_fcb + bx]
        cmp     al, '?'
        jne     .store
        mov     al, [name_fcb + bx]
.store: cmp     al, ' '
        je      .blank
        stosb
.blank: inc     bx
        cmp     bl, FCB_NAME + FCB_NAME_BYTES
        jb      .next
        cmp     byte [di - 1], '.'
        jne     .close
        dec     di
.close: mov     byte [di], 0
.done:  pop     dx
        ret

; Finds the first entry that matches the pattern at DX and the attributes in CX, into `search`.
; Returns CF and an error in AX if there is none.
find_first:
        push    dx
        mov     dx, search
        DOS     F_SET_DTA
        pop     dx
        DOS     F_FIND_FIRST
        ret

; Calls BX for each file that matches the pattern at DX, with its path at DX and SI as given.
; A path with no wildcard is passed on unseen. The routine may spoil all, and run programs.
; Returns CF, an error in AX and the pattern at DX if nothing matches. Spoils all but SI and BP.
each_match:
        SAVE    bp, dx, bx, si
        mov     bp, sp
        sub     sp, FOUND_BYTES
        mov     si, dx
        call    push_string
        call    is_pattern
        je      .search
        mov     di, match_path
        call    copy_string
        call    .visit
        jmp     .visited
.search:
        call    .aim
        mov     dx, sp
        xor     cx, cx
        DOS     F_FIND_FIRST
        jc      .done
.match: mov     si, sp
        mov     di, match_path
        mov     dx, di
        call    copy_string
        call    name_part
        lea     si, [bp - FOUND_BYTES + found.name]
        call    copy_string
        call    .visit
        call    .aim
        DOS     F_FIND_NEXT
        jnc     .match
.visited:
        clc
.done:  mov     sp, bp
        RESTORE bp, dx, bx, si
        ret
.aim:   lea     dx, [bp - FOUND_BYTES]
        DOS     F_SET_DTA
        ret
.visit: push    bp
        mov     dx, match_path
        mov     si, [bp]
        call    [bp + 2]
        pop     bp
        ret
