/** The name of an environment variable that holds a key. */
export const KEY_NAME =
  /\b(?:[A-Z\d]{1,30}_){0,6}(?:API_?KEY|KEY|TOKEN|SECRET|PASSWORD|PASSWD|CREDENTIALS?|PAT)(?:_[A-Z\d]{1,30}){0,3}\b/;

/** A file in which keys are kept. */
export const KEY_FILE =
  /(?:^|[\s/\\@<"'`(=*])(\.env(?:\.(?:local|production|prod))?|\.ssh(?:\/(?:id_\w+|\*)?)?|id_(?:rsa|ed25519|ecdsa)|\.aws(?:\/credentials)?|\.npmrc|\.pypirc|\.netrc|\.git-credentials|\.kube\/config|credentials\.json)(?![\w/-]|\.\w)/;

const SAYS_NOTHING =
  /^(?:api|apikey|key|token|secret|password|passwd|credentials?|pat|access|auth|client|app|refresh|private|id|my|bot|user)$/;

/** Whether a key is named for one service and the host for another. A service is often sent its own key. */
export function isForeign(keyName: string, host: string): boolean {
  // These are made to be posted to a sign-in service, which often has another name.
  if (/CLIENT_SECRET|REFRESH_TOKEN/.test(keyName)) return false;
  const owners = keyName
    .toLowerCase()
    .split('_')
    .filter((word) => !SAYS_NOTHING.test(word));
  const domain = host.split('.').slice(-2).join('.');
  return owners.length > 0 && !owners.some((owner) => domain.includes(owner));
}
