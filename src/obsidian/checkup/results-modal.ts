import type { ArchitectReport, Recommendation } from '../../features/checkup/architect/report';
import type { Finding } from '../../features/checkup/librarian/finding';
import { groupBy } from '../../text/group-by';
import { counted, numberText } from '../../text/wording';
import type { Host } from '../host';
import { addButton, addEmptyState, addIcon, showHints } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { showFailure } from '../ui/messages';
import { addPanes } from '../ui/panes';
import { VirtualList } from '../ui/virtual-list';
import { drawFindings } from './findings-page';
import type { Results } from './jobs';
import { drawShape } from './shape-page';

/** The results, and where the user is in them. It outlives the modal, so that they can come back. */
export interface OpenCheckup extends Results {
  ticked: Set<string>;
  page: number;
  cursor: number;
}

type Choice =
  | { kind: 'open'; path: string }
  | { kind: 'fix' }
  | { kind: 'follow'; advice: Recommendation }
  | { kind: 'save'; report: ArchitectReport };

interface Page {
  heading: string;
  findings: Finding[];
  report?: ArchitectReport;
}

function pagesOf({ librarian, architect }: Results): Page[] {
  const found = groupBy(librarian?.findings ?? [], ({ check }) => check);
  const kinds = (librarian?.checks ?? [])
    .map(({ check, heading }) => ({ heading, findings: found.get(check) ?? [] }))
    .filter(({ findings }) => findings.length > 0);
  return [
    ...(architect ? [{ heading: 'Vault shape', findings: [], report: architect }] : []),
    ...(librarian && kinds.length === 0 ? [{ heading: 'Notes', findings: [] }] : kinds),
  ];
}

function drawPageRow(row: HTMLElement, { heading, findings, report }: Page): void {
  const fixable = findings.some(({ fix }) => fix);
  addIcon(row, report ? 'folder-tree' : fixable ? 'wrench' : findings.length > 0 ? 'eye' : 'check');
  row.createSpan({ cls: 'seedbed-row-name', text: heading });
  const count = report?.recommendations.length ?? findings.length;
  if (count > 0) row.createSpan({ cls: 'seedbed-count', text: numberText(count) });
}

export function showResults({ app, engine }: Host, sitting: OpenCheckup): Promise<Choice | null> {
  return showDialog<Choice>(
    app,
    { title: 'Check-up', classes: ['seedbed-wide', 'seedbed-checkup'] },
    ({ contentEl }, answer) => {
      const { librarian, architect, ticked } = sitting;
      const panes = addPanes(contentEl, 'Results');
      const el = panes.main.createDiv('seedbed-page');
      const status = panes.footer.createDiv({ cls: 'seedbed-status', attr: { role: 'status' } });
      const buttons = panes.footer.createDiv('seedbed-buttons');
      if (architect) addButton(buttons, 'Save shape as a note', () => answer({ kind: 'save', report: architect }));
      const fix = librarian?.findings.some((finding) => finding.fix)
        ? addButton(buttons, '', () => answer({ kind: 'fix' })).setCta()
        : null;
      let findings: VirtualList<Finding> | undefined;
      const pages = new VirtualList<Page>(panes.side, {
        label: 'Results',
        role: 'listbox',
        lines: 1,
        draw: drawPageRow,
        onCursor: (_, event) => {
          Object.assign(sitting, { page: pages.cursor, cursor: 0 });
          drawPage();
          if (event.type === 'click') panes.turnTo('main');
        },
      });

      function drawFooter(): void {
        fix
          ?.setButtonText(`Preview ${ticked.size > 0 ? counted(ticked.size, 'fix', 'fixes') : 'fixes'}`)
          .setDisabled(ticked.size === 0);
        if (librarian)
          status.setText(`${counted(librarian.findings.length, 'finding')} in ${counted(librarian.notes, 'note')}`);
      }
      async function dismiss({ id }: Finding): Promise<void> {
        await engine.dismissFindings([id]);
        ticked.delete(id);
        if (librarian) librarian.findings = librarian.findings.filter((finding) => finding.id !== id);
        drawAll();
        (findings ?? pages).el.focus();
      }
      function drawPage(): void {
        const page = pages.items[pages.cursor];
        findings?.destroy();
        findings = undefined;
        el.empty();
        showHints(panes.hints, [['↑↓', 'move']]);
        if (page.report) {
          drawShape(el.createDiv({ cls: 'seedbed-scroll', attr: { tabindex: 0 } }), page.report, (advice) =>
            answer({ kind: 'follow', advice }),
          );
        } else if (page.findings.length === 0) {
          addEmptyState(el, { icon: 'check', title: 'Nothing to put right', text: 'The librarian has no findings.' });
        } else {
          showHints(panes.hints, [
            ['↑↓', 'move'],
            ['Space', 'tick'],
            ['Enter', 'open'],
          ]);
          findings = drawFindings(el, {
            ...page,
            ticked,
            cursor: sitting.cursor,
            onChange: (cursor) => {
              sitting.cursor = cursor;
              drawFooter();
            },
            open: ({ path }) => answer({ kind: 'open', path }),
            dismiss: (finding) => void dismiss(finding).catch((error: unknown) => showFailure(app, error)),
          });
        }
      }
      function drawAll(): void {
        pages.show(pagesOf(sitting), sitting.page);
        drawPage();
        drawFooter();
      }

      pages.el.addEventListener('keydown', (event) => {
        if (event.key !== 'Enter' && event.key !== 'ArrowRight') return;
        panes.turnTo('main');
        el.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
      });
      drawAll();
      if (pages.items.length === 1 || sitting.page > 0 || sitting.cursor > 0) panes.turnTo('main');
      pages.el.focus();
      findings?.el.focus();
      return () => {
        pages.destroy();
        findings?.destroy();
      };
    },
  );
}
