// Labelled rows around the browser's own inputs, which bring the keyboard, touch and screen readers with them.
import { type LucideIcon, RotateCcw } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { endGesture } from '../state/store.ts';
import { type Color, hexOf } from './color.ts';

export interface RowProps {
  label: string;
  hint?: string;
  /** Shows a button that takes the edit back. */
  onReset?: () => void;
}

/** `gesture` is the same for every step of one drag. */
export interface InputProps<Value> extends RowProps {
  value: Value;
  onInput(value: Value, gesture?: string): void;
}

interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  /** The shortcut, for the tooltip. */
  keys?: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon: Icon, label, keys, ...button }: IconButtonProps) {
  return (
    <button type="button" class="icon" aria-label={label} title={keys ? `${label} (${keys})` : label} {...button}>
      <Icon size={18} aria-hidden="true" />
    </button>
  );
}

function Row({ id, label, hint, onReset, children }: RowProps & { id: string; children: ComponentChildren }) {
  const reset = () => {
    // The button is about to go, and would take the focus with it.
    document.getElementById(id)?.focus();
    onReset?.();
  };
  return (
    <div class="row" title={hint?.replaceAll('`', '')}>
      <label for={id}>{label}</label>
      <div class="inputs">{children}</div>
      {onReset && <IconButton icon={RotateCcw} label={`Reset ${label.toLowerCase()}`} onClick={reset} />}
    </div>
  );
}

const clamp = (x: number, min: number, max: number) => Math.min(Math.max(x, min), max);

interface NumberBoxProps {
  value: number;
  limits: readonly [number, number];
  whole?: boolean;
  /** How many significant digits it shows. By default 3. */
  digits?: number;
  id?: string;
  label?: string;
  onChange(value: number): void;
}

/** Takes a number when it is entered, and brings it within the limits. */
export function NumberBox({ value, limits, whole, digits = 3, id, label, onChange }: NumberBoxProps) {
  const [typed, setTyped] = useState<string>();
  const enter = ({ valueAsNumber }: HTMLInputElement) => {
    setTyped(undefined);
    if (Number.isFinite(valueAsNumber)) onChange(clamp(whole ? Math.round(valueAsNumber) : valueAsNumber, ...limits));
  };
  return (
    <input
      type="number"
      id={id}
      aria-label={label}
      step={whole ? 1 : 'any'}
      value={typed ?? (Math.abs(value) < 10 ** digits ? Number(value.toPrecision(digits)) : Math.round(value))}
      onInput={(event) => setTyped(event.currentTarget.value)}
      onChange={(event) => enter(event.currentTarget)}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export interface SliderRange {
  /** What can be typed. */
  limits: readonly [number, number];
  /** What the slider spans, where the limits are too wide to be of use. It grows to hold the value. */
  span?: readonly [number, number];
  whole?: boolean;
  digits?: number;
}

export function Slider({
  value,
  onInput,
  limits,
  span = limits,
  whole,
  digits,
  ...row
}: InputProps<number> & SliderRange) {
  const id = useId();
  const reach = useRef([value, value]);
  reach.current = [Math.min(reach.current[0], value), Math.max(reach.current[1], value)];
  const [least, max] = [Math.min(span[0], reach.current[0]), Math.max(span[1], reach.current[1])];
  // A power of ten that gives the slider between 100 and 1,000 steps.
  const step = whole ? 1 : Number(`1e${Math.floor(Math.log10((max - least) / 100) + 1e-9)}`);
  const min = Number((Math.floor(least / step + 1e-9) * step).toPrecision(12));
  return (
    <Row id={id} {...row}>
      <input
        type="range"
        id={id}
        aria-description={row.hint}
        min={min}
        max={max}
        step={step}
        value={value}
        style={{ '--filled': `${(100 * (value - min)) / (max - min)}%` }}
        onInput={(event) => onInput(clamp(event.currentTarget.valueAsNumber, ...limits), id)}
        onChange={endGesture}
      />
      <NumberBox
        label={`${row.label}, as a number`}
        value={value}
        limits={limits}
        whole={whole}
        digits={digits}
        onChange={onInput}
      />
    </Row>
  );
}

export function ColorInput({ value, onInput, ...row }: InputProps<Color>) {
  const id = useId();
  return (
    <Row id={id} {...row}>
      <input
        type="color"
        id={id}
        aria-description={row.hint}
        value={hexOf(value)}
        onInput={(event) => onInput(event.currentTarget.value, id)}
        onChange={endGesture}
      />
      <code aria-hidden="true">{hexOf(value)}</code>
    </Row>
  );
}

export function Switch({ value, onInput, ...row }: InputProps<boolean>) {
  const id = useId();
  return (
    <Row id={id} {...row}>
      <input
        type="checkbox"
        id={id}
        aria-description={row.hint}
        checked={value}
        onChange={(event) => onInput(event.currentTarget.checked)}
      />
    </Row>
  );
}

export type Options = readonly (readonly [value: string, text: string])[];

export function Select({ value, onInput, options, ...row }: InputProps<string> & { options: Options }) {
  const id = useId();
  return (
    <Row id={id} {...row}>
      <select
        id={id}
        aria-description={row.hint}
        value={value}
        onChange={(event) => onInput(event.currentTarget.value)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Row>
  );
}
