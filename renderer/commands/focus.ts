/** Whether keys now belong to a text box. */
export function isTyping(): boolean {
  return !!document.activeElement?.matches(
    'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=button])',
  );
}

/** Whether a dialog or a popover has the user's attention. */
export function isOverlaid(): boolean {
  return !!document.querySelector('dialog:modal, [popover=auto]:popover-open, [role=menu]');
}
