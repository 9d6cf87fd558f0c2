; Asks for a name and greets it: the program that the library's example tests.
        cpu     8086
        org     100h

        mov     ah, 9
        mov     dx, question
        int     21h
        mov     ah, 0Ah
        mov     dx, answer
        int     21h
        mov     bl, [answer + 1]
        mov     bh, 0
        mov     word [answer + 2 + bx], '!$'
        mov     ah, 9
        mov     dx, greeting
        int     21h
        mov     dx, answer + 2
        int     21h
        ret

question:       db      "Your name? $"
greeting:       db      13, 10, "Hello, $"
answer:         db      40
