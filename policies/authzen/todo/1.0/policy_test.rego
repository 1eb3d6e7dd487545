package authzen.todo_test

import data.authzen.todo

users := {
	"v": {"email": "v@example.com", "roles": ["viewer"]},
	"e": {"email": "e@example.com", "roles": ["editor"]},
	"a": {"email": "a@example.com", "roles": ["admin"]},
	"g": {"email": "g@example.com", "roles": ["evil_genius"]},
}

may(id, action, properties) if {
	request := {
		"subject": {"type": "user", "id": id},
		"action": {"name": action},
		"resource": {"type": "todo", "id": "1", "properties": properties},
	}
	todo.allow with input as request with data.users as users
}

test_viewer_only_reads if {
	may("v", "can_read_todos", {})
	not may("v", "can_create_todo", {})
	not may("v", "can_update_todo", {"ownerID": "v@example.com"})
}

test_editor_changes_only_their_own if {
	may("e", "can_update_todo", {"ownerID": "e@example.com"})
	not may("e", "can_update_todo", {"ownerID": "a@example.com"})
	not may("e", "can_delete_todo", {"ownerID": "a@example.com"})
}

test_todo_without_an_owner_is_nobodys if {
	not may("e", "can_delete_todo", {})
}

test_admin_deletes_any_but_updates_only_their_own if {
	may("a", "can_delete_todo", {"ownerID": "e@example.com"})
	not may("a", "can_update_todo", {"ownerID": "e@example.com"})
}

test_evil_genius_updates_any_but_deletes_only_their_own if {
	may("g", "can_update_todo", {"ownerID": "e@example.com"})
	not may("g", "can_delete_todo", {"ownerID": "e@example.com"})
}

test_unknown_user_or_action_is_refused if {
	not may("nobody", "can_read_todos", {})
	not may("a", "can_fly", {})
}

test_first_drafts_form_is_understood if {
	request := {
		"subject": {"type": "user", "id": "e@example.com"},
		"action": {"name": "can_delete_todo"},
		"resource": {"type": "todo", "id": "1", "ownerID": "e@example.com"},
	}
	todo.allow with input as request with data.users as users
}
