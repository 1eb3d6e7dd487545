package finance.expenses_test

import data.finance.expenses

travel(cents) := {"category": "travel", "cents": cents, "receipt": true}

test_the_total_chooses_the_approver if {
	expenses.approver == "automatic" with input.items as [travel(4000), travel(6000)]
	expenses.approver == "manager" with input.items as [travel(4000), travel(6001)]
	expenses.approver == "finance" with input.items as [travel(250001)]
}

test_missing_receipt_goes_to_finance if {
	expenses.approver == "finance" with input.items as [{"category": "meals", "cents": 900}]
}

test_negative_item_cannot_hide_a_large_one if {
	expenses.approver == "finance" with input.items as [travel(900000), travel(-899000)]
}
