; The tune as it is played: a keyboard, and a roll of its three voices rising from the keys.

PIANO_ROW_BYTES equ 2 * 80
ROLL_ROWS       equ 19
KEYS_ROW        equ ROLL_ROWS
KEY_ROWS        equ 4                   ; the black keys reach down two
LOWEST_KEY      equ 45
HIGHEST_KEY     equ 88
OCTAVE_COLUMNS  equ 21
FIRST_C_COLUMN  equ 1 - 15              ; where the C below the lowest key would be
ROLL_FRAMES     equ 4
THIN_LINE       equ 0B3h

        section .data
; Of each note in an octave. A white key is two columns wide, and a black one fills the gap.
key_columns:    db 0, 2, 3, 5, 6, 9, 11, 12, 14, 15, 17, 18
key_widths:     db 2, 1, 2, 1, 2, 2, 1, 2, 1, 2, 1, 2
voice_colours:  db YELLOW, LIGHT_CYAN, LIGHT_MAGENTA
; A note's trail thins as it dies away.
trail_shades:   db FULL_BLOCK, FULL_BLOCK, DARK_SHADE, DARK_SHADE, MEDIUM_SHADE, MEDIUM_SHADE
                db MEDIUM_SHADE, LIGHT_SHADE
TRAIL_SHADES    equ $ - trail_shades

        section .bss
held_notes:     resb 3

        section .text
piano:  xor     di, di
        mov     cx, 80
        call    write_caption
        mov     di, KEYS_ROW * PIANO_ROW_BYTES
        mov     cx, KEY_ROWS * 80
        mov     ax, CELL(THIN_LINE, DARK_GRAY, GRAY)
        rep stosw
        mov     al, LOWEST_KEY
.key:   call    release_key
        inc     al
        cmp     al, HIGHEST_KEY
        jbe     .key
        call    reveal_plain
        mov     byte [palette + GRAY], WHITE
.frame: call    next_frame
        jc      .done
        mov     ax, [song_frame]
        dec     ax
        test    al, ROLL_FRAMES - 1
        jnz     .frame
        call    roll_up
        call    show_voices
        jmp     .frame
.done:  ret

; Moves the roll up a row, and clears the lowest. Spoils AX, CX, SI and DI.
roll_up:
        SAVE    ds
        push    es
        pop     ds
        xor     di, di
        mov     si, PIANO_ROW_BYTES
        mov     cx, (ROLL_ROWS - 1) * 80
        rep movsw
        mov     cl, 80
        mov     ax, CELL(' ', GRAY, BLACK)
        rep stosw
        RESTORE ds
        ret

; Presses each voice's key and starts its trail. Spoils all but DS and ES.
show_voices:
        mov     si, 2
.up:    mov     al, [held_notes + si]
        test    al, al
        jz      .free
        call    release_key
.free:  dec     si
        jns     .up
        mov     si, 2
.voice: mov     bx, si
        shl     bx, 1
        mov     ax, [voices + bx]
        mov     [held_notes + si], al
        mov     bl, ah
        SHIFT   shr, bl, 2
        cmp     bl, TRAIL_SHADES
        jb      .shade
        mov     bl, TRAIL_SHADES - 1
.shade: mov     dl, [trail_shades + bx]
        mov     dh, [voice_colours + si]
        call    find_key
        SAVE    ax
        mov     ax, dx
        sub     di, PIANO_ROW_BYTES
        rep stosw
        RESTORE ax
        call    paint_key
        dec     si
        jns     .voice
        ret

; Returns DI = the top left cell of note AL's key, and CX = its width. Spoils BX.
find_key:
        SAVE    ax
        xor     ah, ah
        mov     bx, 12
        div     bl
        mov     bl, ah
        sub     al, LOWEST_KEY / 12
        mov     ah, OCTAVE_COLUMNS
        mul     ah
        add     al, [key_columns + bx]
        add     ax, KEYS_ROW * 80 + FIRST_C_COLUMN
        shl     ax, 1
        mov     di, ax
        mov     cl, [key_widths + bx]
        xor     ch, ch
        RESTORE ax
        ret

; Gives note AL's key its own colour. Spoils BX, CX, DX, DI and BP.
release_key:
        call    find_key
        mov     dh, GRAY
        loop    paint_key
        mov     dh, BLACK
; Paints note AL's key in colour DH. Spoils BX, CX, DL, DI and BP.
paint_key:
        call    find_key
        mov     dl, FULL_BLOCK
        xchg    ax, dx
        mov     bx, cx
        mov     bp, cx
        shl     bp, 1                   ; twice as many rows as columns
.row:   rep stosw
        mov     cx, bx
        sub     di, cx
        sub     di, cx
        add     di, PIANO_ROW_BYTES
        dec     bp
        jnz     .row
        xchg    ax, dx
        ret
