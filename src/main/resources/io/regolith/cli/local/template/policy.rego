# The package is named after the two folders above the version. The service answers with all its rules.
package example.access

default allow := false

allow if input.action == "read"

# data is the content of data.json, beside this file.
allow if input.user in data.admins
