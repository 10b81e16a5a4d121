<!-- Where the plan stands, and the one thing to do about it. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import History from '@lucide/svelte/icons/history';
  import Lock from '@lucide/svelte/icons/lock';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import X from '@lucide/svelte/icons/x';
  import { verdictOf } from '../../shared/verdict.ts';
  import { layout } from '../shell/layout.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Progress from '../ui/Progress.svelte';
  import { workspace } from '../workspace/workspace.svelte.ts';
  import { planner } from './planner.svelte.ts';

  const looks = {
    kept: { tone: 'success', icon: ShieldCheck },
    broken: { tone: 'danger', icon: CircleAlert },
    unknown: { tone: 'warning', icon: CircleQuestionMark },
  };

  const status = $derived.by(() => {
    const { plan, failure, isFinal } = planner;
    if (failure) return { tone: 'danger', icon: CircleAlert, text: 'Cannot plan' };
    if (!plan) return { tone: 'warning', icon: History, text: 'Not planned', canPlan: true };
    if (!isFinal && workspace.locked) return { tone: 'warning', icon: Lock, text: 'Edited since export' };
    if (!isFinal)
      return {
        tone: 'warning',
        icon: History,
        text: workspace.stale ? 'Out of date' : 'Draft',
        canPlan: true,
      };
    const { state, title, problems } = verdictOf(plan);
    return { ...looks[state], text: title, canPlan: problems[0]?.code === 'never-checked' };
  });
</script>

<div class="status row" role="group" aria-label="Plan status" aria-live="polite">
  {#if planner.phase !== 'idle'}
    <div class="grow working">
      <strong class="small">{planner.isDraft && !workspace.stale ? 'Draft, refining…' : 'Planning…'}</strong>
      <Progress label="Planning" fraction={planner.progress?.fraction ?? 0} />
    </div>
    <IconButton small icon={X} label="Stop planning" onclick={() => planner.cancel()} />
  {:else}
    <button class="chip row {status.tone}" onclick={() => (layout.tab = 'flights')}>
      <status.icon size={16} />
      {status.text}
    </button>
    {#if status.canPlan}<Button small variant="primary" onclick={() => planner.run()}>Plan</Button>{/if}
  {/if}
</div>

<style>
  .status {
    flex: none;
    min-width: 172px;
  }
  .working {
    display: flex;
    flex-direction: column;
    gap: 3px;
  }
  .chip {
    gap: 6px;
    height: 30px;
    padding: 0 12px 0 10px;
    border-radius: 15px;
    font-weight: 600;
    white-space: nowrap;
  }
  .success {
    background: var(--success-soft);
    color: var(--success);
  }
  .warning {
    background: var(--warning-soft);
    color: var(--warning);
  }
  .danger {
    background: var(--danger-soft);
    color: var(--danger);
  }
</style>
