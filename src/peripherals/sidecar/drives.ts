/** From the guest's paths, which are not trusted, to places in the shared folders. */
import { isShortName } from '../../media/dos-names.js';
import type { Path, SharedFolder, SidecarHost } from './host.js';
import { Refusal, Status } from './protocol.js';

export interface Place {
  folder: SharedFolder;
  path: Path;
}

export class Drives {
  constructor(private readonly folders: () => SidecarHost['folders']) {}

  locate(dosPath: string): Place {
    if (!/^[A-Z]:\\/.test(dosPath)) throw new Refusal(Status.NoSuchPath);
    const folder = this.folders()[dosPath[0]];
    if (!folder) throw new Refusal(Status.NoSuchDrive);
    const rest = dosPath.slice('C:\\'.length);
    const path = rest === '' ? [] : rest.split('\\');
    if (!path.every(isShortName)) throw new Refusal(Status.NoSuchPath);
    return { folder, path };
  }
}
