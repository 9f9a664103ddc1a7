// Pages that hand back to the LMS.
document.addEventListener("DOMContentLoaded", () => {
  document.querySelector("form[data-returns-to-lms]")?.submit();
  document.querySelector("[data-closes-registration]")?.addEventListener("click", () => {
    (window.opener || window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
  });
});
