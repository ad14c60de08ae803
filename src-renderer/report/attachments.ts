import type { Attachment } from 'svelte/attachments';

/** Makes a box a tab stop while it has something to scroll, so that arrow keys reach what is cut off. */
export const focusableWhenScrolling: Attachment<HTMLElement> = (box) => {
  const observer = new ResizeObserver(() => {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else box.removeAttribute('tabindex');
  });
  for (const element of [box, ...box.children]) observer.observe(element);
  return () => observer.disconnect();
};

/** Calls back once, when the element is about to be scrolled into view. */
export function whenNear(callback: () => void): Attachment<HTMLElement> {
  return (element) => {
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
        observer.disconnect();
        callback();
      },
      // The second margin is for a report inside a scrolling pane.
      { rootMargin: '400px', scrollMargin: '400px' } as IntersectionObserverInit,
    );
    observer.observe(element);
    return () => observer.disconnect();
  };
}
