; INT 48h: turns the codes of the 62 keys, and of other devices, into those of the PC's 83 keys,
; and passes them to INT 9 (Technical Reference 5-21, 5-42).

DEVICE_CODE_OFFSET equ  40h
FN_CHORD        equ     FN_ACTIVE | FN_RELEASED | FN_PENDING

; INT 48h. Takes the scan code in AL. It runs on whatever stack the key interrupts, so it saves
; no more than IBM's does. Spoils AX and DS, and for another device's code DI and ES.
translate_key:
        sti
        cld
        SAVE    bx, cx, si
        DATA_AREA ds
        call    route_key
        RESTORE bx, cx, si
        iret

; Deals with scan code AL. The routines that follow take the key in AL, and in AH KEY_RELEASED
; or zero. All may spoil what translate_key saves or spoils.
route_key:
        call    pace_repeats
        jc      .done
        cmp     al, KEY_OVERRUN
        je      send_key
        mov     ah, al
        and     ax, KEY_RELEASED << 8 | ~KEY_RELEASED & 0FFh
        cmp     al, KEY_FIRST_DEVICE
        jb      .keyboard
        call    device_key
        jc      .done
.keyboard:
        cmp     al, KEY_PHANTOM
        je      .done
        cmp     al, KEY_FN
        je      fn_key
        test    byte [BDA_FN_STATE], FN_ACTIVE | FN_LOCKED
        jnz     fn_chord
        jmp     plain_key
.done:  ret

; Returns carry if code AL is a repeat that the setting of INT 16h AH=3 drops.
pace_repeats:
        test    al, KEY_RELEASED
        jnz     .released
        cmp     al, [BDA_REPEAT_KEY]
        je      .repeat
        mov     [BDA_REPEAT_KEY], al
        and     byte [BDA_FN_STATE], ~REPEAT_PASSED
        and     byte [BDA_REPEAT_DELAY], ~REPEAT_COUNT
        test    byte [BDA_FN_STATE], REPEAT_LONG_DELAY
        jz      .pass
        or      byte [BDA_REPEAT_DELAY], REPEAT_COUNT
.pass:  ret
.released:
        mov     ah, al
        xor     ah, [BDA_REPEAT_KEY]
        xor     ah, KEY_RELEASED
        jnz     .pass
        mov     byte [BDA_REPEAT_KEY], 0
        and     byte [BDA_REPEAT_DELAY], ~REPEAT_COUNT
        ret
.repeat:
        test    byte [BDA_FN_STATE], REPEAT_OFF
        jnz     .drop
        test    byte [BDA_REPEAT_DELAY], REPEAT_COUNT
        jnz     .delay
        test    byte [BDA_FN_STATE], REPEAT_HALF_RATE
        jz      .pass
        xor     byte [BDA_FN_STATE], REPEAT_PASSED
        test    byte [BDA_FN_STATE], REPEAT_PASSED
        jnz     .pass
        jmp     .drop
.delay: dec     byte [BDA_REPEAT_DELAY]
.drop:  stc
        ret

; A code from another device. Returns in AL the key that the table at INT 49h has for it; or
; stores a second code for it, and returns carry.
device_key:
        LOAD_VECTOR di, 49h
        mov     bl, al
        sub     bl, KEY_FIRST_DEVICE
        cmp     bl, [es:di]
        jae     .extended
        mov     bh, 0
        shl     bx, 1
        mov     bl, [es:di + bx + 1]
        cmp     bl, KEY_FIRST_DEVICE
        jae     .extended
        mov     al, bl
        clc
        ret
.extended:
        test    ah, ah
        jnz     .done
        mov     ah, al
        add     ah, DEVICE_CODE_OFFSET
        call    second_code
.done:  stc
        ret

; Fn itself. Pressed and let go, it still applies to the next key.
fn_key: test    ah, ah
        jnz     .released
        and     byte [BDA_FN_STATE], ~FN_RELEASED
        or      byte [BDA_FN_STATE], FN_ACTIVE | FN_PENDING
        ret
.released:
        test    byte [BDA_FN_STATE], FN_PENDING
        jz      .spent
        or      byte [BDA_FN_STATE], FN_RELEASED
        ret
.spent: and     byte [BDA_FN_STATE], ~FN_CHORD
        ret

end_chord:
        and     byte [BDA_FN_STATE], ~FN_CHORD
        mov     byte [BDA_FN_KEY], 0
        ret

; A key while Fn applies.
fn_chord:
        cmp     al, KEY_ESC
        je      .escape
        cmp     al, KEY_N
        jne     .look
        mov     bl, KEY_NUM_LOCK
        test    byte [BDA_SHIFTS], SHIFT_ALT
        jnz     .function
.look:  mov     si, fn_keys
        call    look_up
        jc      .other
.function:
        mov     cl, al
        mov     al, bl
        test    ah, ah
        jnz     .released
        test    byte [BDA_FN_STATE], FN_RELEASED
        jz      .press
        cmp     byte [BDA_FN_KEY], 0
        je      .press
        cmp     al, [BDA_FN_KEY]
        je      .press
        mov     al, cl                  ; a tap of Fn is good for one key
        jmp     .other
.press: mov     [BDA_FN_KEY], al
        cmp     al, ACTION_PRINT
        jbe     fn_action
        jmp     send_key
.released:
        cmp     al, KEY_NUM_LOCK        ; INT 9 hears of no release but the two locks'
        je      .lock
        cmp     al, KEY_SCROLL_LOCK
        jne     .ended
.lock:  push    ax
        or      al, ah
        call    send_key
        pop     ax
.ended: cmp     al, [BDA_FN_KEY]
        jne     .done
        mov     byte [BDA_FN_KEY], 0
        test    byte [BDA_FN_STATE], FN_RELEASED
        jnz     end_chord
        and     byte [BDA_FN_STATE], ~FN_PENDING
.done:  ret

.escape:
        test    byte [BDA_SHIFTS], SHIFT_EITHER
        jz      .other
        test    byte [BDA_FN_STATE], FN_ACTIVE
        jz      .other
        test    ah, ah
        jnz     plain_key
        xor     byte [BDA_FN_STATE], FN_LOCKED
        jmp     end_chord
.other: test    ah, ah
        jnz     plain_key
        call    find_alt_key
        jnc     alt_key
        test    byte [BDA_FN_STATE], FN_RELEASED
        jz      plain_key
        call    end_chord
        jmp     plain_key

; Does what the PC has a chord for: AL is an ACTION.
fn_action:
        cmp     al, ACTION_PAUSE
        je      pause_program
        ja      .print
        mov     ah, KEY_PRINT
        cmp     al, ACTION_ECHO
        je      .with_ctrl
        mov     ah, KEY_SCROLL_LOCK
.with_ctrl:
        mov     al, KEY_CTRL
        call    send_key
        mov     al, ah
        call    tap_key
        mov     al, KEY_CTRL | KEY_RELEASED
        jmp     send_key
.print: in      al, NMI_PORT
        int     5
        ret

; A key without Fn: Alt has five of its own, and Num Lock turns the digits into the keypad.
plain_key:
        call    find_alt_key
        jnc     alt_key
        test    byte [BDA_SHIFTS], LOCK_NUM
        jz      .send
        cmp     al, KEY_1
        jb      .send
        cmp     al, KEY_0
        ja      .send
        mov     bx, keypad_digits - KEY_1
        cs xlatb
.send:  or      al, ah
        jmp     send_key

; Returns in BL what Alt makes of key AL, or carry if that is nothing or Alt is up. Spoils SI.
find_alt_key:
        mov     si, alt_keys
        test    byte [BDA_SHIFTS], SHIFT_ALT
        jnz     look_up
        stc
        ret

; Sends key BL of alt_keys with Alt lifted for the while.
alt_key:
        mov     cl, [BDA_SHIFTS]
        and     byte [BDA_SHIFTS], ~SHIFT_ALT
        test    bl, WITH_SHIFT
        jz      .send
        or      byte [BDA_SHIFTS], SHIFT_LEFT
.send:  mov     al, bl
        and     al, ~WITH_SHIFT
        or      al, ah
        call    send_key
        mov     [BDA_SHIFTS], cl
        ret

; Presses and releases key AL. Spoils AL.
tap_key:
        call    send_key
        or      al, KEY_RELEASED

; Gives code AL to INT 9, in AL and at port 60h, where a PC's handler looks for it.
send_key:
        SAVE    ax, cx, ds
        out     PPI_KEY, al
        int     9
        RESTORE ax, cx, ds
        ret

; Stops the program until INT 9 sees a key. The NMI has to be free to bring it.
pause_program:
        test    byte [BDA_KEYS_HELD], HELD_PAUSED
        jnz     .done
        or      byte [BDA_KEYS_HELD], HELD_PAUSED
        in      al, NMI_PORT
.wait:  hlt
        test    byte [BDA_KEYS_HELD], HELD_PAUSED
        jnz     .wait
.done:  ret
