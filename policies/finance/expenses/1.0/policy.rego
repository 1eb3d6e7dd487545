# Who must approve an expense claim. A decision can be any JSON, not only yes or no.
package finance.expenses

default approver := "finance"

approver := "automatic" if {
	routine(input.items)
	total_cents <= data.limits_cents.automatic
} else := "manager" if {
	routine(input.items)
	total_cents <= data.limits_cents.manager
}

total_cents := sum([item.cents | some item in input.items])

routine(items) if {
	every item in items {
		item.cents > 0
		item.category in data.categories
		item.receipt == true
	}
}
