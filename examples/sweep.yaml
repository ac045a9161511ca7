title: Views against query length
seeds: [1, 2]
config:
  sets: 5
axes:
  views.count: { from: 10, to: 20, step: 10 }
  query.minLength: [3, 8]
  query.maxLength: [3, 8]
zip:
  - [query.minLength, query.maxLength]
