import { Option } from 'commander';

/** The options whose values make up `SerialOptions`. */
export function serialOptions(): Option[] {
  return [
    new Option(
      '--serial <target>',
      'connect the serial port: stdio, pty, file:PATH, tcp:HOST:PORT, telnet:HOST, listen:PORT or exec:COMMAND',
    ),
    new Option('--serial-overruns', 'let serial input overrun a slow guest, as on a real line'),
    new Option('--modem', 'fit the internal modem as COM1; the serial port becomes COM2'),
    new Option(
      '--phone <number=target>',
      'say where a number leads (tcp:, telnet: or exec:), or take calls with listen:PORT; repeats',
    )
      .argParser((entry: string, entries: string[] = []) => [...entries, entry])
      .implies({ modem: true }),
  ];
}
