// A plain script in the head, so that the first paint already has the chosen theme.
try {
  const saved = localStorage.getItem("alignlab.theme");
  if (saved) document.documentElement.dataset.theme = saved;
} catch {
  // Storage is blocked; follow the system.
}
