name: Bug report
description: Something in Seedbed went wrong.
labels: [bug]
body:
  - type: textarea
    id: what-happened
    attributes:
      label: What happened?
      description: Say what you did, what you expected and what you saw. Reports are public, so leave out private notes and keys.
    validations:
      required: true
  - type: input
    id: obsidian-version
    attributes:
      label: Obsidian version
      description: It is under Settings → General. For the seedbed command, give the version of Node.
    validations:
      required: true
  - type: dropdown
    id: platform
    attributes:
      label: Platform
      multiple: true
      options: [Windows, macOS, Linux, iOS or iPadOS, Android]
    validations:
      required: true
  - type: input
    id: seedbed-version
    attributes:
      label: Seedbed version
      description: It is under Settings → Community plugins.
    validations:
      required: true
  - type: textarea
    id: example
    attributes:
      label: An example, or the error
      description: Attach a small file that shows the fault, or paste the error message.
