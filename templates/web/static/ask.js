// Requests from a page to the app. The reply always has `error` if anything went wrong.

export async function ask(address, fields) {
  const options = { headers: { Accept: "application/json" } };
  if (fields) Object.assign(options, { method: "POST", body: new URLSearchParams(fields) });
  try {
    const response = await fetch(address, options);
    if (response.status === 403) {
      return { error: "The app has been restarted. Open its new address in another tab." };
    }
    return await response.json();
  } catch {
    return { error: "The app is not answering. Check that its window is still open." };
  }
}

export function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function warnBeforeLeaving(hasUnsaved) {
  addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
}
