// The few parts of JupyterLab 4 that are used. Its own declarations would take 300 MB to install.
declare module "@jupyterlab/notebook" {
  export type Members = Record<string, unknown>;

  export interface ISignal<T> {
    connect(slot: (sender: unknown, value: T) => unknown): void;
    disconnect(slot: (sender: unknown, value: T) => unknown): void;
  }

  export interface App {
    commands: { execute(id: string): Promise<unknown> };
    shell: {
      activateById(id: string): void;
      widgets(area: string): Iterable<{
        content?: { hasClass?(name: string): boolean; widgets?: readonly OutputArea[] };
      }>;
      /** Notebook 7 does not have this. */
      layoutModified?: ISignal<void>;
    };
  }

  export interface IOutputModel {
    readonly data: Members;
    readonly metadata: Members;
    setData(options: { data: Members; metadata: Members }): void;
  }

  /** An output in the document that collaborators share. */
  export interface SharedOutput {
    set(key: string, value: unknown): void;
    toJSON(): { data: Members; metadata: Members };
    observe(hear: (event: unknown, transaction: { local: boolean }) => void): void;
    unobserve(hear: (event: unknown, transaction: { local: boolean }) => void): void;
  }

  export interface OutputArea {
    readonly node: HTMLElement;
    readonly model: ICodeCellModel["outputs"];
    readonly widgets: readonly { node: HTMLElement }[];
    readonly disposed: ISignal<void>;
  }

  export interface ICodeCellModel {
    readonly isDisposed: boolean;
    readonly metadataChanged: ISignal<unknown>;
    readonly sharedModel: { getSource(): string; youtputs?: { get(index: number): SharedOutput } };
    readonly type: string;
    readonly executionState?: "running" | "idle";
    readonly outputs: {
      readonly length: number;
      readonly changed: ISignal<unknown>;
      get(index: number): IOutputModel | undefined;
    };
    getMetadata(key: string): unknown;
    setMetadata(key: string, value: unknown): void;
  }

  /** Other kinds of cell have no outputs. */
  export interface CodeCell {
    readonly model: ICodeCellModel;
    readonly disposed: ISignal<void>;
    readonly outputArea: OutputArea;
  }

  export interface NotebookPanel {
    readonly id: string;
    readonly isDisposed: boolean;
    readonly disposed: ISignal<void>;
    readonly content: {
      readonly widgets: readonly CodeCell[];
      activeCellIndex: number;
      extendContiguousSelectionTo(index: number): void;
    };
    readonly context: {
      readonly ready: Promise<void>;
      readonly saveState: ISignal<string>;
      save(...options: unknown[]): Promise<void>;
      readonly model: {
        readonly cells: { changed: ISignal<unknown> };
        readonly contentChanged: ISignal<void>;
        dirty: boolean;
        readonly collaborative?: boolean;
        readonly defaultKernelName: string;
      };
    };
    readonly sessionContext: {
      readonly session: { kernel: unknown } | null;
      readonly specsManager: { specs: { default: string; kernelspecs: Members } | null };
      changeKernel(options: { name?: string }): Promise<unknown>;
      readonly statusChanged: ISignal<string>;
      readonly kernelChanged: ISignal<{ oldValue: unknown }>;
    };
  }

  export interface INotebookTracker {
    readonly widgetAdded: ISignal<NotebookPanel>;
    forEach(visit: (panel: NotebookPanel) => unknown): void;
  }
  export const INotebookTracker: unknown;
}
