import { formatNames } from 'virtual:formats';
import { Dialog } from '../controls/dialog.tsx';

const moves = [
  ['Orbit', 'Drag', 'One finger', 'Arrows'],
  ['Pan', 'Right-drag, or Shift-drag', 'Two fingers', 'Shift + arrows'],
  ['Zoom', 'Wheel', 'Pinch', '+ and −'],
  ['Select a part', 'Click', 'Tap', 'The Parts tab'],
  ['Measure', 'Click two points', 'Tap two points', 'M, arrows and Enter'],
  ['Centre on a point', 'Double-click', 'Double-tap', ''],
];

const shortcuts = [
  ['F', 'Frame all'],
  ['R', 'The scene’s own view'],
  ['1 to 7', 'Standard views'],
  ['O', 'Perspective or orthographic'],
  ['H', 'Hide or show the part; with Shift, show all'],
  ['I', 'Isolate the part'],
  ['Z', 'Frame the part'],
  ['M', 'Measure'],
  ['Esc', 'Stop measuring, or select nothing'],
  ['Space', 'Play or pause'],
  ['Ctrl + Z', 'Undo; with Shift, redo'],
  ['Ctrl + O', 'Open'],
  ['Ctrl + S', 'Save'],
];

export function HelpDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="How to use inkpass" kind="help" onClose={onClose}>
      <p>
        Drop a {formatNames} model anywhere on the page. If it has textures, drop them with it, or drop its folder or a
        zip. Your files stay on your device.
      </p>
      <table>
        <thead>
          <tr>
            {['To', 'Mouse', 'Touch', 'Keys'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {moves.map(([action, ...ways]) => (
            <tr key={action}>
              <th scope="row">{action}</th>
              {ways.map((way) => (
                <td key={way}>{way}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <dl>
        {shortcuts.flatMap(([keys, action]) => [
          <dt key={keys}>
            <kbd>{keys}</kbd>
          </dt>,
          <dd key={action}>{action}</dd>,
        ])}
      </dl>
    </Dialog>
  );
}
