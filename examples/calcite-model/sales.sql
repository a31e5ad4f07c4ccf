-- What H2 holds. It stands in for a database server that you have already.
CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY, sku VARCHAR(20), quantity INTEGER)
AS VALUES (1, 'tea', 2), (2, 'mug', 1), (3, 'tea', 3);
