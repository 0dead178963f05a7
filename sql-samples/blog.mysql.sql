-- A blog, for MySQL and MariaDB.

CREATE TABLE `authors` (
  `id`    INT UNSIGNED NOT NULL AUTO_INCREMENT,
  `name`  VARCHAR(60) NOT NULL,
  `email` VARCHAR(120) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `authors_email` (`email`)
) ENGINE = InnoDB;

CREATE TABLE `posts` (
  `id`           INT UNSIGNED NOT NULL AUTO_INCREMENT,
  `author_id`    INT UNSIGNED NOT NULL,
  `title`        VARCHAR(200) NOT NULL,
  `state`        ENUM('draft', 'published', 'withdrawn') NOT NULL DEFAULT 'draft',
  `published_at` DATETIME,
  PRIMARY KEY (`id`),
  FOREIGN KEY (`author_id`) REFERENCES `authors` (`id`)
) ENGINE = InnoDB;

CREATE TABLE `comments` (
  `id`      INT UNSIGNED NOT NULL AUTO_INCREMENT,
  `post_id` INT UNSIGNED NOT NULL,
  `body`    TEXT NOT NULL,
  `is_spam` TINYINT(1) NOT NULL DEFAULT 0,
  PRIMARY KEY (`id`),
  FOREIGN KEY (`post_id`) REFERENCES `posts` (`id`)
) ENGINE = InnoDB;

CREATE VIEW `front_page` AS
SELECT p.`id`, CONCAT(p.`title`, ' by ', a.`name`) AS `headline`, p.`published_at`
FROM `posts` p
JOIN `authors` a ON a.`id` = p.`author_id`
WHERE p.`state` = 'published' AND p.`published_at` IS NOT NULL
ORDER BY p.`published_at` DESC, p.`id` DESC
LIMIT 10;

CREATE VIEW `lively_posts` AS
SELECT p.`title`, COUNT(*) AS `comment_count`, SUM(c.`is_spam`) / COUNT(*) AS `spam_share`
FROM `posts` p
JOIN `comments` c ON c.`post_id` = p.`id`
GROUP BY p.`id`, p.`title`
HAVING COUNT(*) >= 3;
