; The tune: sixteen bars in A minor, at 112 beats a minute.

TUNE_BARS       equ 16

; Names such as C5 and Gs5 (G sharp), as MIDI numbers.
%assign octave 3
%rep 4
%assign C%[octave]  12 * octave + 12
%assign D%[octave]  12 * octave + 14
%assign E%[octave]  12 * octave + 16
%assign F%[octave]  12 * octave + 17
%assign G%[octave]  12 * octave + 19
%assign Gs%[octave] 12 * octave + 20
%assign A%[octave]  12 * octave + 21
%assign B%[octave]  12 * octave + 23
%assign octave octave + 1
%endrep
%define __ HOLD

%define A_MINOR A3, C4, E4, A4
%define C_MAJOR C4, E4, G4, C5
%define D_MINOR D4, F4, A4, D5
%define E_MAJOR E4, Gs4, B4, E5
%define E_MINOR E4, G4, B4, E5
%define F_MAJOR F4, A4, C5, C4
%define G_MAJOR G4, B4, D5, D4

BASS_ROOT       equ 1                   ; an octave below the chord's first note
BASS_FIFTH      equ BASS_ROOT + 7
HIGH_HAT        equ NOISE_CONTROL | WHITE_NOISE
SNARE           equ NOISE_CONTROL | WHITE_NOISE | 2

        section .data
; A bar a line, in eighth notes.
melody: db      E5, __, __, A5, G5, __, E5, __
        db      F5, __, E5, C5, __, __, A4, C5
        db      E5, __, __, G5, E5, __, D5, C5
        db      D5, __, __, __, __, __, B4, D5
        db      E5, __, __, A5, B5, __, C6, __
        db      A5, __, G5, F5, __, __, E5, F5
        db      D5, __, F5, __, A5, __, G5, F5
        db      E5, __, __, __, Gs5, __, B5, __
        db      C6, __, __, A5, __, __, F5, A5
        db      B5, __, __, G5, __, __, D5, G5
        db      G5, __, B5, __, E6, __, D6, B5
        db      C6, __, B5, A5, __, __, E5, G5
        db      F5, __, __, A5, D6, __, C6, A5
        db      B5, __, __, D6, B5, __, G5, __
        db      C6, __, G5, E5, G5, __, C6, __
        db      B5, __, __, __, Gs5, __, __, __

; Four notes for each bar, the root first.
chords: db      A_MINOR, F_MAJOR, C_MAJOR, G_MAJOR, A_MINOR, F_MAJOR, D_MINOR, E_MAJOR
        db      F_MAJOR, G_MAJOR, E_MINOR, A_MINOR, D_MINOR, G_MAJOR, C_MAJOR, E_MAJOR

; These repeat in every bar, in sixteenth notes.
broken_chord:
        db      0, 1, 2, 3, 2, 1, 0, 2, 3, 2, 1, 0, 1, 2, 3, 1
bass_part:
        db      BASS_ROOT, __, __, BASS_ROOT, __, __, BASS_ROOT, __
        db      BASS_ROOT, __, __, BASS_ROOT, __, __, BASS_FIFTH, __
drum_part:
        db      __, __, HIGH_HAT, __, SNARE, __, HIGH_HAT, __
        db      __, __, HIGH_HAT, __, SNARE, __, HIGH_HAT, HIGH_HAT
