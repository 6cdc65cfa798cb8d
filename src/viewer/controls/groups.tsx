import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Options } from './inputs.tsx';

export function Section({ title, children }: { title: string; children: ComponentChildren }) {
  const id = useId();
  return (
    <section aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

interface FoldProps {
  title: string;
  /** Shown after the title. */
  note?: ComponentChildren;
  open?: boolean;
  children: ComponentChildren;
}

/** A section that opens and closes. Closed, it builds nothing, so a scene may have hundreds. */
export function Fold({ title, note, open = false, children }: FoldProps) {
  const [isOpen, setOpen] = useState(open);
  return (
    <details open={isOpen} aria-label={title} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {title}
        {note && <span class="note">{note}</span>}
      </summary>
      {isOpen && children}
    </details>
  );
}

interface ChipsProps {
  label: string;
  options: Options;
  value: string | undefined;
  onChoose(value: string): void;
}

/** A few choices, each one click away. */
export function Chips({ label, options, value, onChoose }: ChipsProps) {
  return (
    <fieldset class="chips" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChoose(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
