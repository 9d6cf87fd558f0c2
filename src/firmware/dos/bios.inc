; The BIOS calls that the DOS makes.

VIDEO                   equ 10h
VIDEO_SET_MODE          equ 00h
VIDEO_SET_CURSOR        equ 02h
VIDEO_GET_CURSOR        equ 03h
VIDEO_SCROLL_UP         equ 06h
VIDEO_WRITE_CELL        equ 09h
VIDEO_TELETYPE          equ 0Eh
VIDEO_GET_MODE          equ 0Fh
MODE_80_COLUMNS         equ 3
FIRST_GRAPHICS_MODE     equ 4
LAST_VIDEO_MODE         equ 0Ah
LAST_ROW                equ 24
PLAIN_ATTRIBUTE         equ 07h

EQUIPMENT               equ 11h
MEMORY_SIZE             equ 12h

DISK                    equ 13h
DISK_RESET              equ 00h
DISK_READ               equ 02h
DISK_WRITE              equ 03h
DISK_VERIFY             equ 04h
DISK_FORMAT             equ 05h
DISK_PROTECTED          equ 03h         ; statuses
DISK_NO_SECTOR          equ 04h
DISK_BAD_CRC            equ 10h
DISK_BAD_SEEK           equ 40h
DISK_TIME_OUT           equ 80h

SERIAL                  equ 14h
SERIAL_SET_UP           equ 00h
SERIAL_SEND             equ 01h
SERIAL_RECEIVE          equ 02h
SERIAL_STATUS           equ 03h
SERIAL_2400_8N1         equ 0A3h
SERIAL_TIME_OUT         equ 80h

KEYBOARD                equ 16h
KEY_READ                equ 00h
KEY_PEEK                equ 01h
KEY_EXTENDED            equ 10h         ; added to either by programs for later keyboards

PRINTER                 equ 17h
PRINTER_SEND            equ 00h
PRINTER_STATUS          equ 02h
PRINTER_TIME_OUT        equ 01h

BOOTSTRAP               equ 19h

TIME_OF_DAY             equ 1Ah
TIME_GET                equ 00h
TIME_SET                equ 01h

BREAK_KEY_VECTOR        equ 1Bh

DISKETTE_TABLE_VECTOR   equ 1Eh
DISKETTE_TABLE_SIZE     equ 11
DISKETTE_LAST_SECTOR    equ 4
DISKETTE_SETTLE_TIME    equ 9           ; in milliseconds

ROM_SEGMENT             equ 0F000h
ROM_MODEL               equ 0FFFEh
MODEL_PCJR              equ 0FDh

SCAN_F1                 equ 3Bh
SCAN_F2                 equ 3Ch
SCAN_F3                 equ 3Dh
SCAN_F4                 equ 3Eh
SCAN_F5                 equ 3Fh
SCAN_F6                 equ 40h
SCAN_LEFT               equ 4Bh
SCAN_RIGHT              equ 4Dh
SCAN_INSERT             equ 52h
SCAN_DELETE             equ 53h
SCAN_ECHO               equ 72h
