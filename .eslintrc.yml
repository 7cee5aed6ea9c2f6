root: true
extends: eslint:recommended
env: {browser: true, es6: true}
parserOptions: {ecmaVersion: 2020}
rules:
  eqeqeq: error
  max-len: [error, 100]
  no-shadow: error
  no-var: error
  prefer-const: error
  # A user's text must stay text.
  no-eval: error
  no-restricted-properties:
    [error, {property: innerHTML}, {property: outerHTML}, {property: insertAdjacentHTML}]
