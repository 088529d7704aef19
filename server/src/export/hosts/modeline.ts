import { modelineText } from '../../timing/modeline';
import { hostTarget } from '../define-target';
import { fileText } from '../bring-up/syntax';

export const MODELINE = hostTarget(
  { name: 'modeline', title: 'X modeline', extension: '.modeline' },
  { carries: [] },
  (job) => {
    const { timing } = job.require({ timing: job.needMode() });
    return fileText([...job.remarks.map((remark) => `# ${remark}`), modelineText(timing)]);
  },
);
