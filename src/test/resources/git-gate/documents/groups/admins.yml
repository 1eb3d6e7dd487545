members: [ada]
