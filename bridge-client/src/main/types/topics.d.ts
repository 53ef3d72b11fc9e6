export interface TopicHub {}
