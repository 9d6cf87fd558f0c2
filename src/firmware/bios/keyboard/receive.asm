; The NMI: reads a key's bit stream (Technical Reference 2-99, 2-103).
;
; After the start bit come eight data bits, low bit first, and odd parity. Each is a cell of
; 440 microseconds that holds the bit and then its opposite.

HALF_CELL       equ     263             ; in counts of timer 1
KEY_CELLS       equ     9
SAMPLES         equ     3
SAMPLING_LEAD   equ     90              ; how long it takes to notice the time and sample
START_BIT_POLLS equ     50

; INT 2. Passes the key to INT 48h. The latch stays set until that returns, which holds back the
; next NMI.
keyboard_nmi:
        SAVE    ax, cx
        mov     cx, START_BIT_POLLS
        in      al, PPI_C
        test    al, PC_KEY_DATA
        jz      .noise
.start: in      al, PPI_C
        test    al, PC_KEY_DATA
        loopnz  .start
        jnz     .noise
        mov     al, TIMER_SELECT_1 | TIMER_LATCH
        out     TIMER_CONTROL, al
        SAVE    bx, dx, si, di, ds, es
        in      al, TIMER_1
        mov     dl, al
        in      al, TIMER_1
        mov     dh, al
        sub     dx, HALF_CELL / 2 - SAMPLING_LEAD
        call    read_cells
        DATA_AREA ds
        sti
        jc      .garbled
        int     48h
        jmp     .done
.garbled:
        call    lose_key
.done:  RESTORE bx, dx, si, di, ds, es
.noise: cli
        in      al, NMI_PORT
        RESTORE ax, cx
        iret

; Reads the cells; the middle of the half cell before them is at count DX of timer 1.
; Returns the code in AL, or carry. Spoils AH, BX, CX, DX and SI.
read_cells:
        mov     si, KEY_CELLS
.cell:  call    sample_half_cell
        mov     ch, cl
        call    sample_half_cell
        cmp     ch, cl
        je      .bad
        shr     ch, 1
        rcr     bx, 1
        dec     si
        jnz     .cell
        shl     bx, 1                   ; the code into BH, the parity bit into carry
        mov     al, bh
        rcl     bl, 1
        and     bl, 1
        xor     bl, al
        jpo     .done
.bad:   stc
.done:  ret

; Waits for half a cell after count DX, and advances DX. Returns in CL the level that most
; samples had. Spoils AX.
sample_half_cell:
        sub     dx, HALF_CELL
.wait:  mov     al, TIMER_SELECT_1 | TIMER_LATCH
        out     TIMER_CONTROL, al
        in      al, TIMER_1
        mov     ah, al
        in      al, TIMER_1
        xchg    al, ah
        sub     ax, dx
        jns     .wait
        mov     cl, 0
%rep SAMPLES
        in      al, PPI_C
        and     al, PC_KEY_DATA
        add     cl, al
%endrep
        rol     cl, 1                   ; two or three of bit 6 reach bit 7
        and     cl, 1
        ret

; Counts a key that was not understood, and tells the typist. It may have been the release of a
; shift key, so all of those are let go. Spoils AX, BX and CX.
lose_key:
        inc     byte [BDA_KEY_ERRORS]
        and     byte [BDA_SHIFTS], ~(SHIFT_EITHER | SHIFT_CTRL | SHIFT_ALT)
        and     byte [BDA_KEYS_HELD], ~(LOCK_SCROLL | LOCK_NUM | LOCK_CAPS | LOCK_INSERT)
        and     byte [BDA_FN_STATE], ~(FN_ACTIVE | FN_RELEASED | FN_PENDING)

; Sounds the short tone for a key that was not taken. Spoils AL, BX and CX.
refuse_key:
        mov     bx, 80h
        mov     cx, 48h
        jmp     buzz
