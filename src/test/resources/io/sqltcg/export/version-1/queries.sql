-- name: by_label
SELECT id FROM lab.batches WHERE label = :label AND id > :least;
