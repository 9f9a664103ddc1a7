// What every page of the site shares. It follows the files of templates/scripts/, and uses their helpers.

// Posts JSON with the page's CSRF token, and gives the reply. A refusal throws an Error to show the user.
async function postJson(address, data, options = {}) {
  const token = document.querySelector('meta[name="csrf-token"]').content;
  const headers = { "Content-Type": "application/json", "X-CSRFToken": token };
  return (await request(address, { method: "POST", headers, body: JSON.stringify(data), ...options })).json();
}
