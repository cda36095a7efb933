// Added to firefox.js for a Thunderbird profile: no account wizard, and no prompt to be the default.
user_pref("mail.accounthub.enabled", false);
user_pref("mail.provider.suppress_dialog_on_startup", true);
user_pref("mail.shell.checkDefaultClient", false);
