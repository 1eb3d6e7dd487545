repositories: [cases/*]
contributors:
  - sub: kim
