; The player: three tone voices and the noise, one step a frame (Technical Reference 2-89).

SOUND_LATCH     equ 80h
SOUND_VOLUME    equ 10h
SILENT          equ 15
NOISE_CONTROL   equ 0E0h
WHITE_NOISE     equ 04h
HOLD            equ 0                   ; in a part: the note goes on
LOWEST_OCTAVE   equ 2
VIBRATO_AFTER   equ 20                  ; frames
OLDEST          equ 128                 ; the age at which every note has died away

struc voice
.note:          resb 1                  ; as in MIDI: 60 is middle C
.age:           resb 1                  ; frames since it was struck
endstruc

        section .bss
voices:
lead:           resb voice_size
harmony:        resb voice_size
bass:           resb voice_size
drum:           resb voice_size
song_frame:     resw 1

        section .data
; 3,579,545 / (32 * f), for C2 to B2.
periods:        dw 1710, 1614, 1524, 1438, 1357, 1281, 1209, 1141, 1077, 1017, 960, 906
vibrato:        db 0, 1, 1, 1, 1, 0, 0, 0, -1, -1, -1, -1, 0, 0, 0, 0
; Attenuation in 2 dB steps: at the start, and how many frames each further step takes.
envelopes:      db 1, 6
                db 5, 2
                db 2, 3
                db 8, 1

        section .text
; Plays one frame of the tune. Spoils AX, BX, CX, DX, SI and DI.
play_music:
        mov     ax, [song_frame]
        test    al, STEP_FRAMES - 1
        jnz     .sound
        call    strike_notes
.sound: inc     word [song_frame]
        cmp     word [song_frame], TUNE_BARS * BAR_FRAMES
        jb      .voices
        mov     word [song_frame], 0
.voices:
        mov     si, voices
        mov     di, envelopes
        mov     ch, SOUND_LATCH
.voice: cmp     si, drum
        je      .level
        cmp     byte [si + voice.age], 0
        je      .pitch
        cmp     si, lead
        jne     .level
.pitch: call    set_pitch
.level: mov     al, [si + voice.age]
        xor     ah, ah
        div     byte [di + 1]
        add     al, [di]
        cmp     al, SILENT
        jbe     .set
        mov     al, SILENT
.set:   or      al, ch
        or      al, SOUND_VOLUME
        out     SOUND_PORT, al
        cmp     byte [si + voice.age], OLDEST
        adc     byte [si + voice.age], 0
        add     si, voice_size
        add     di, 2
        add     ch, SOUND_NEXT_VOICE
        jnc     .voice
        ret

; Gives the voice at SI, whose latch byte is CH, its note's period. Spoils AX, BX and CL.
set_pitch:
        mov     al, [si + voice.note]
        xor     ah, ah
        mov     cl, 12
        div     cl
        mov     cl, al
        sub     cl, LOWEST_OCTAVE + 1
        mov     bl, ah
        xor     bh, bh
        shl     bx, 1
        mov     ax, [periods + bx]
        shr     ax, cl
        adc     ax, 0
        mov     bl, [si + voice.age]
        cmp     bl, VIBRATO_AFTER
        jb      .write
        and     bl, 15
        mov     bl, [vibrato + bx]
        xchg    ax, bx
        cbw
        add     ax, bx
.write: mov     bx, ax
        and     al, 0Fh
        or      al, ch
        out     SOUND_PORT, al
        SHIFT   shr, bx, 4
        mov     al, bl
        out     SOUND_PORT, al
        ret

; Starts the notes that fall on the step at frame AX of the tune. Spoils AX, BX, DX and SI.
strike_notes:
        SHIFT   shr, ax, 3
        mov     dx, ax                  ; sixteenths
        mov     si, ax
        SHIFT   shr, si, 4
        SHIFT   shl, si, 2
        add     si, chords
        mov     bx, dx
        and     bx, 15
        mov     ah, [drum_part + bx]
        cmp     ah, HOLD
        je      .chord
        mov     al, ah
        out     SOUND_PORT, al
        mov     byte [drum + voice.age], 0
.chord: mov     bl, [broken_chord + bx]
        mov     al, [si + bx]
        xor     ah, ah                  ; each note is stored with an age of zero
        mov     [harmony], ax
        mov     bl, dl
        and     bl, 15
        mov     al, [bass_part + bx]
        cmp     al, HOLD
        je      .lead
        add     al, [si]
        sub     al, BASS_ROOT + 12
        mov     [bass], ax
.lead:  shr     dx, 1
        jc      .done
        mov     bx, dx
        mov     al, [melody + bx]
        cmp     al, HOLD
        je      .done
        mov     [lead], ax
.done:  ret

; Turns all four voices off. Spoils AL.
silence:
        mov     al, SOUND_SILENCE_VOICE_0
.voice: out     SOUND_PORT, al
        add     al, SOUND_NEXT_VOICE
        jnc     .voice
        ret
