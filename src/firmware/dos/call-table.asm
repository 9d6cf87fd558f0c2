; Each INT 21h function's routine, and what it gives back.

%assign next_call 0
%macro SERVICE 2-3 0
%if %1 != next_call
%error the rows must be in order
%endif
%assign next_call next_call + 1
        dw      %2
        db      %3
%endmacro

ONLY_CARRY      equ GIVES_CARRY
CARRY_AX        equ GIVES_CARRY | GIVES_AX

call_table:
        SERVICE 00h, end_program
        SERVICE 01h, read_with_echo, CHARACTER | GIVES_AL
        SERVICE 02h, write_character, CHARACTER | GIVES_AL
        SERVICE 03h, read_auxiliary, CHARACTER | GIVES_AL
        SERVICE 04h, write_auxiliary, CHARACTER
        SERVICE 05h, write_printer, CHARACTER
        SERVICE 06h, direct_console, CHARACTER | GIVES_AL
        SERVICE 07h, read_unchecked, CHARACTER | GIVES_AL
        SERVICE 08h, read_without_echo, CHARACTER | GIVES_AL
        SERVICE 09h, write_string, CHARACTER | GIVES_AL
        SERVICE 0Ah, read_line, CHARACTER | GIVES_AL
        SERVICE 0Bh, input_status, CHARACTER | GIVES_AL
        SERVICE 0Ch, flush_and_read, CHARACTER | GIVES_AL
        SERVICE 0Dh, reset_disks
        SERVICE 0Eh, set_drive, GIVES_AL
        SERVICE 0Fh, fcb_open, GIVES_AL
        SERVICE 10h, fcb_close, GIVES_AL
        SERVICE 11h, fcb_find_first, GIVES_AL
        SERVICE 12h, fcb_find_next, GIVES_AL
        SERVICE 13h, fcb_delete, GIVES_AL
        SERVICE 14h, fcb_read_next, GIVES_AL
        SERVICE 15h, fcb_write_next, GIVES_AL
        SERVICE 16h, fcb_create, GIVES_AL
        SERVICE 17h, fcb_rename, GIVES_AL
        SERVICE 18h, unused_call, LIGHT
        SERVICE 19h, get_drive, LIGHT
        SERVICE 1Ah, set_transfer_area, LIGHT
        SERVICE 1Bh, current_drive_data, GIVES_AL | GIVES_BX | GIVES_CX | GIVES_DX
        SERVICE 1Ch, drive_data, GIVES_AL | GIVES_BX | GIVES_CX | GIVES_DX
        SERVICE 1Dh, unused_call, LIGHT
        SERVICE 1Eh, unused_call, LIGHT
        SERVICE 1Fh, get_current_dpb, GIVES_AL | GIVES_BX
        SERVICE 20h, unused_call, LIGHT
        SERVICE 21h, fcb_read_random, GIVES_AL
        SERVICE 22h, fcb_write_random, GIVES_AL
        SERVICE 23h, fcb_file_size, GIVES_AL
        SERVICE 24h, fcb_set_random
        SERVICE 25h, set_vector, LIGHT
        SERVICE 26h, copy_psp
        SERVICE 27h, fcb_read_block, GIVES_AL | GIVES_CX
        SERVICE 28h, fcb_write_block, GIVES_AL | GIVES_CX
        SERVICE 29h, parse_file_name, GIVES_AL
        SERVICE 2Ah, get_date, GIVES_AL | GIVES_CX | GIVES_DX
        SERVICE 2Bh, set_date, GIVES_AL
        SERVICE 2Ch, get_time, GIVES_AL | GIVES_CX | GIVES_DX
        SERVICE 2Dh, set_time, GIVES_AL
        SERVICE 2Eh, set_verify, LIGHT
        SERVICE 2Fh, get_transfer_area, LIGHT
        SERVICE 30h, get_version, LIGHT
        SERVICE 31h, stay_resident
        SERVICE 32h, get_dpb, GIVES_AL | GIVES_BX
        SERVICE 33h, break_setting, LIGHT
        SERVICE 34h, get_busy_flag, LIGHT
        SERVICE 35h, get_vector, LIGHT
        SERVICE 36h, free_space, GIVES_AX | GIVES_BX | GIVES_CX | GIVES_DX
        SERVICE 37h, switch_setting, LIGHT
        SERVICE 38h, country, CARRY_AX | GIVES_BX
        SERVICE 39h, make_folder, ONLY_CARRY
        SERVICE 3Ah, remove_folder, ONLY_CARRY
        SERVICE 3Bh, change_folder, ONLY_CARRY
        SERVICE 3Ch, create_handle, CARRY_AX
        SERVICE 3Dh, open_handle, CARRY_AX
        SERVICE 3Eh, close_handle, ONLY_CARRY
        SERVICE 3Fh, read_handle, CARRY_AX
        SERVICE 40h, write_handle, CARRY_AX
        SERVICE 41h, delete_file, ONLY_CARRY
        SERVICE 42h, seek_handle, CARRY_AX | GIVES_DX
        SERVICE 43h, file_attributes, CARRY_AX | GIVES_CX
        SERVICE 44h, ioctl, CARRY_AX | GIVES_DX
        SERVICE 45h, duplicate_handle, CARRY_AX
        SERVICE 46h, redirect_handle, ONLY_CARRY
        SERVICE 47h, get_folder, CARRY_AX
        SERVICE 48h, allocate_memory, CARRY_AX
        SERVICE 49h, free_memory, ONLY_CARRY
        SERVICE 4Ah, resize_memory, CARRY_AX
        SERVICE 4Bh, exec, ONLY_CARRY
        SERVICE 4Ch, exit_program
        SERVICE 4Dh, get_exit_status, CARRY_AX
        SERVICE 4Eh, find_first, CARRY_AX
        SERVICE 4Fh, find_next, CARRY_AX
        SERVICE 50h, set_psp, LIGHT
        SERVICE 51h, get_psp, LIGHT
        SERVICE 52h, get_list_of_lists, LIGHT
        SERVICE 53h, translate_bpb
        SERVICE 54h, get_verify, LIGHT
        SERVICE 55h, create_child_psp
        SERVICE 56h, rename_file, ONLY_CARRY
        SERVICE 57h, file_time, GIVES_CARRY | GIVES_CX | GIVES_DX
        SERVICE 58h, allocation_strategy, CARRY_AX
        SERVICE 59h, get_error, LIGHT
        SERVICE 5Ah, create_unique, CARRY_AX
        SERVICE 5Bh, create_new, CARRY_AX
        SERVICE 5Ch, lock_region, ONLY_CARRY
        SERVICE 5Dh, internal_call, ONLY_CARRY
        SERVICE 5Eh, fail_function, ONLY_CARRY ; these two need a network
        SERVICE 5Fh, fail_function, ONLY_CARRY
        SERVICE 60h, true_name, ONLY_CARRY
        SERVICE 61h, shell_support, CARRY_AX
        SERVICE 62h, get_psp, LIGHT
        SERVICE 63h, fail_function, ONLY_CARRY ; double-byte characters
        SERVICE 64h, unused_call, LIGHT
        SERVICE 65h, extended_country, GIVES_CARRY | GIVES_CX
        SERVICE 66h, code_page, GIVES_CARRY | GIVES_BX | GIVES_DX
        SERVICE 67h, set_handle_count, ONLY_CARRY
        SERVICE 68h, commit_handle, ONLY_CARRY

LAST_CALL       equ next_call - 1
LAST_CPM_CALL   equ 24h
